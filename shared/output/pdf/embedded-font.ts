import { createHash } from 'node:crypto';
import { Hold } from '../../base/faults/hold.ts';
import type { ProgramFace } from '../../page/drawing/face.ts';
import type { Glyph } from '../../page/drawing/font.ts';
import { characterMap } from './character-map.ts';
import type { PdfFile } from './pdf-file.ts';
import { escaped } from './syntax.ts';

/** Codes have two bytes, and a subset also needs room for the parts of accented letters. */
const MAX_CHARACTERS = 60_000;
const SYMBOLIC = 4;

/** The characters that one PDF uses from a face. Each gets its own code, so each copies out as itself. */
export class EmbeddedFont {
  /** Its name in content streams. */
  readonly key: string;
  readonly #face: ProgramFace;
  /** By code point; sparse. */
  readonly #codes: (string | undefined)[] = [];
  readonly #glyphs: Glyph[] = [];

  constructor(key: string, face: ProgramFace) {
    this.key = key;
    this.#face = face;
  }

  /** Ready to go between the brackets of a string. */
  codeOf(glyph: Glyph): string {
    let code = this.#codes[glyph.codePoint];
    if (code === undefined) {
      if (this.#glyphs.length === MAX_CHARACTERS) {
        throw new Hold(
          `One PDF can hold at most ${MAX_CHARACTERS} different characters of a font. Split the report.`,
          { code: 'limit-exceeded' },
        );
      }
      const number = this.#glyphs.push(glyph);
      code = escaped(String.fromCharCode(number >> 8, number & 0xff))
        .replaceAll('\r', '\\r')
        .replaceAll('\n', '\\n');
      this.#codes[glyph.codePoint] = code;
    }
    return code;
  }

  write(file: PdfFile): number {
    const face = this.#face;
    const ids = [0, ...this.#glyphs.map((glyph) => glyph.id)];
    const name = `/${subsetTag(ids)}+${face.name}`;
    const program = face.subset(ids);
    const trueType = face.outlines === 'truetype';
    const programEntry = trueType
      ? `/FontFile2 ${file.deflated(`/Length1 ${program.length}`, program)} 0 R`
      : `/FontFile3 ${file.deflated('/Subtype/CIDFontType0C', program)} 0 R`;
    const descriptor = file.object(
      `<</Type/FontDescriptor/FontName${name}/Flags ${SYMBOLIC}/FontBBox[${face.bounds.join(' ')}]` +
        `/ItalicAngle ${Math.round(face.italicAngle)}/Ascent ${face.ascent}/Descent ${face.descent}` +
        `/CapHeight ${face.ascent}/StemV ${face.bold ? 140 : 80}${programEntry}>>`,
    );
    const glyphFont = file.object(
      `<</Type/Font/Subtype${trueType ? '/CIDFontType2/CIDToGIDMap/Identity' : '/CIDFontType0'}/BaseFont${name}` +
        `/CIDSystemInfo<</Registry${file.text('Adobe')}/Ordering${file.text('Identity')}/Supplement 0>>` +
        `/FontDescriptor ${descriptor} 0 R/W[1[${this.#glyphs.map((glyph) => glyph.advance).join(' ')}]]>>`,
    );
    return file.object(
      `<</Type/Font/Subtype/Type0/BaseFont${name}/Encoding/Identity-H/DescendantFonts[${glyphFont} 0 R]` +
        `/ToUnicode ${file.deflated('', this.#characterMap())} 0 R>>`,
    );
  }

  #characterMap(): string {
    return characterMap(
      this.#glyphs.map(({ codePoint }, index) => [index + 1, codePoint]),
      2,
    );
  }
}

/** Six capitals that differ between subsets, so that tools which merge PDFs keep them apart. */
function subsetTag(ids: readonly number[]): string {
  const digest = createHash('sha256').update(ids.join()).digest();
  return String.fromCharCode(...digest.subarray(0, 6).map((byte) => 65 + (byte % 26)));
}

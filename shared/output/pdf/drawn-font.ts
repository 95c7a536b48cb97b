import type { GlyphShape, ShapeFace } from '../../page/drawing/face.ts';
import type { Glyph } from '../../page/drawing/font.ts';
import { characterMap } from './character-map.ts';
import { tracePath } from './paint-path.ts';
import type { PdfFile } from './pdf-file.ts';
import { decimal } from './syntax.ts';

/** Codes start among the printable ones, which need no escape, and then wrap round. */
const FIRST_CODE = 0x30;

/** The glyphs that one PDF uses from a face of bitmaps or paths, as a Type 3 font. */
export class DrawnFont {
  /** Its name in content streams. */
  readonly key: string;
  readonly #face: ShapeFace;
  readonly #codes = new Map<number, string>();
  /** By code; sparse. */
  readonly #glyphs: (Glyph | undefined)[] = [];

  constructor(key: string, face: ShapeFace) {
    this.key = key;
    this.#face = face;
  }

  /** Ready to go between the brackets of a string. */
  codeOf(glyph: Glyph): string {
    let written = this.#codes.get(glyph.id);
    if (written === undefined) {
      const code = (FIRST_CODE + this.#codes.size) & 0xff;
      const character = String.fromCharCode(code);
      written = /[()\\\r\n]/.test(character) ? `\\${code.toString(8).padStart(3, '0')}` : character;
      this.#codes.set(glyph.id, written);
      this.#glyphs[code] = glyph;
    }
    return written;
  }

  write(file: PdfFile): number {
    const face = this.#face;
    const used = this.#glyphs.flatMap((glyph, code) => (glyph ? { code, glyph, name: nameOf(glyph) } : []));
    const first = used[0]?.code ?? 0;
    const widths = Array.from(this.#glyphs.slice(first), (glyph) => decimal(glyph?.advance ?? 0));
    let bounds = [0, face.descent, 1000, face.ascent];
    const procedures = used.map(({ glyph, name }) => {
      const shape = face.shapeOf(glyph.id);
      const box = boxOf(shape);
      bounds = bounds.map((edge, side) => (side < 2 ? Math.min : Math.max)(edge, box[side] ?? 0));
      const content = `${decimal(glyph.advance)} 0 ${box.join(' ')} d1\n${shape ? paint(shape) : ''}`;
      return `${name} ${file.deflated('', content)} 0 R`;
    });
    const toUnicode = characterMap(
      used.map(({ code, glyph }) => [code, glyph.codePoint]),
      1,
    );
    return file.object(
      `<</Type/Font/Subtype/Type3/Name/${face.name}/FontBBox[${bounds.map(Math.round).join(' ')}]` +
        `/FontMatrix[.001 0 0 .001 0 0]/Resources<<>>/CharProcs<<${procedures.join('')}>>` +
        `/Encoding<</Type/Encoding/Differences[${used.map(({ code, name }) => `${code}${name}`).join(' ')}]>>` +
        `/FirstChar ${first}/LastChar ${this.#glyphs.length - 1}/Widths[${widths.join(' ')}]` +
        `/ToUnicode ${file.deflated('', toUnicode)} 0 R>>`,
    );
  }
}

/** Poppler tells the size of such a font from the width of the glyph named m, or of another letter. */
function nameOf({ codePoint }: Glyph): string {
  const character = String.fromCodePoint(codePoint);
  return /[A-Za-z]/.test(character)
    ? `/${character}`
    : `/u${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

function boxOf(shape: GlyphShape | undefined): number[] {
  if (!shape) return [0, 0, 0, 0];
  const coordinates =
    'outline' in shape
      ? shape.outline.flatMap(([, ...numbers]) => numbers)
      : [shape.left, shape.top, shape.left + shape.columns * shape.pel, shape.top - shape.rows * shape.pel];
  if (coordinates.length === 0) return [0, 0, 0, 0];
  const [xs = [], ys = []] = [0, 1].map((axis) => coordinates.filter((_, at) => at % 2 === axis));
  return [
    ...[xs, ys].map((all) => Math.floor(Math.min(...all))),
    ...[xs, ys].map((all) => Math.ceil(Math.max(...all))),
  ];
}

function paint(shape: GlyphShape): string {
  if ('outline' in shape) return shape.outline.length > 0 ? `${tracePath(shape.outline)}f` : '';
  const { left, top, pel, columns, rows, bits } = shape;
  const place = [columns * pel, 0, 0, rows * pel, left, top - rows * pel].map((part) => decimal(part));
  return `${place.join(' ')} cm BI/IM true/W ${columns}/H ${rows}/BPC 1/D[1 0]/F/AHx ID\n${bits}>\nEI`;
}

import { type Font, type Glyph, glyphOf, glyphsOf, lastResortFace } from '../../page/drawing/font.ts';
import { WIDE_FILLER } from '../../page/drawing/grid-cells.ts';
import { weight } from './paint-text.ts';
import type { Resources } from './resources.ts';
import { decimal, factor } from './syntax.ts';

export interface Pitch {
  readonly columnWidth: number;
  readonly lineHeight: number;
  readonly size: number;
  /** From the top of a line to its baseline. */
  readonly drop: number;
}

/** From here on, scripts are designed on a grid. */
const FIRST_EAST_ASIAN = 0x2e80;
const FILLER = WIDE_FILLER.charCodeAt(0);

/** One face for all box drawing, so that the strokes meet. */
const BOXES: Font = { faces: [() => lastResortFace(false)], bold: false, ascent: 1, descent: 0 };
/** The cell that its box drawing is designed for, in thousandths of the size. */
const BOX_CELL = { top: 973, bottom: -240 };

function isBoxDrawing(codePoint: number): boolean {
  return codePoint >= 0x2500 && codePoint <= 0x259f;
}

/** Grid text in embedded fonts. Neighbours of the same face and width go out as one string. */
export function paintCells(
  text: string,
  x: number,
  baseline: number,
  font: Font,
  pitch: Pitch,
  resources: Resources,
): string {
  const find = glyphsOf(font);
  let content = '';
  let embedded: ReturnType<Resources['embeddedFont']> | undefined;
  let previous: Glyph | undefined;
  let previousColumns = 0;
  for (let index = 0; index < text.length; ) {
    const codePoint = text.codePointAt(index) ?? 0;
    if (codePoint === FILLER) {
      previous = undefined;
      index++;
      continue;
    }
    const columns = codePoint > 0xffff || text.charCodeAt(index + 1) === FILLER ? 2 : 1;
    const box = isBoxDrawing(codePoint);
    const glyph = box ? glyphOf(BOXES, codePoint) : find(codePoint);
    const plain = glyph.missing ? plainForm(codePoint, font) : undefined;
    if (plain) {
      const squeezed = { ...pitch, columnWidth: (columns * pitch.columnWidth) / plain.length };
      if (embedded) content += ')Tj ';
      content += paintCells(plain, x + index * pitch.columnWidth, baseline, font, squeezed, resources);
      embedded = undefined;
      index += columns;
      continue;
    }
    if (glyph.missing) resources.warnings.noteMissing(glyph);
    const accent = glyph.combining && index > 0;

    const continues =
      !accent &&
      previous?.face === glyph.face &&
      previous.advance === glyph.advance &&
      previousColumns === columns &&
      isBoxDrawing(previous.codePoint) === box;
    if (!embedded || !continues) {
      if (embedded) content += ')Tj ';
      embedded = resources.embeddedFont(glyph.face);
      // An accent belongs over the cell before it. One without a width reaches back by itself.
      const left = x + (accent && glyph.advance > 0 ? index - 1 : index) * pitch.columnWidth;
      const cell = columns * pitch.columnWidth;
      content += `${weight(box ? BOXES : font, glyph.face, pitch.size)}${embedded.key} ${decimal(pitch.size)} Tf `;
      content += `${box ? fillCell(glyph, left, baseline, cell, pitch) : fitCell(glyph, left, baseline, cell, pitch)}(`;
    }
    content += embedded.codeOf(glyph);
    previous = accent ? undefined : glyph;
    previousColumns = columns;
    index += columns;
  }
  return embedded ? `${content})Tj\n` : content;
}

/** The ordinary letters for a ligature or a full-width letter, if the font has them. */
function plainForm(codePoint: number, font: Font): string | undefined {
  const plain = String.fromCodePoint(codePoint).normalize('NFKC');
  return [...plain].some((part) => glyphOf(font, part.codePointAt(0) ?? 0).missing) ? undefined : plain;
}

/** A glyph made for a grid fills its cell. A proportional one is centred, and narrowed only if it must be. */
function fitCell(glyph: Glyph, left: number, baseline: number, cell: number, { size }: Pitch): string {
  const natural = (glyph.advance * size) / 1000;
  const madeForGrid = glyph.face.fixedPitch || glyph.codePoint >= FIRST_EAST_ASIAN;
  if (natural > cell || (natural > 0 && madeForGrid)) {
    return `0 Tc ${factor(cell / natural)} 0 0 -1 ${decimal(left)} ${decimal(baseline)} Tm`;
  }
  const spare = natural === 0 ? 0 : cell - natural;
  return `${factor(spare)} Tc 1 0 0 -1 ${decimal(left + spare / 2)} ${decimal(baseline)} Tm`;
}

/** Box drawing must reach all four edges of its cell, whatever the line spacing. */
function fillCell({ advance }: Glyph, left: number, baseline: number, cell: number, pitch: Pitch): string {
  const unit = pitch.lineHeight / (BOX_CELL.top - BOX_CELL.bottom);
  const across = factor((cell * 1000) / (advance * pitch.size));
  const down = factor((-unit * 1000) / pitch.size);
  return `0 Tc ${across} 0 0 ${down} ${decimal(left)} ${decimal(baseline - pitch.drop + BOX_CELL.top * unit)} Tm`;
}

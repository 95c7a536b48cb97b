import type { Face } from '../../page/drawing/face.ts';
import { type Font, glyphsOf } from '../../page/drawing/font.ts';
import { rotation } from '../../page/drawing/matrix.ts';
import { drawable, measureText } from '../../page/drawing/measure-text.ts';
import type { Color, TextOperation } from '../../page/drawing/sheet.ts';
import { isWinAnsi, toWinAnsi } from '../../page/drawing/win-ansi.ts';
import type { Resources } from './resources.ts';
import { decimal, escaped, fillColor, matrix, strokeColor } from './syntax.ts';

/** As fractions of the font size. */
const UNDERLINE = { below: 0.12, thickness: 0.05 };
const THICKENING = 0.03;

/** Text is stroked as well as filled where its font is thickened, so it needs both colours. */
export function textColor(color: Color | undefined): string {
  return color ? fillColor(color) + strokeColor(color) : '';
}

export function underline(x: number, baseline: number, width: number, size: number): string {
  const top = baseline + size * UNDERLINE.below;
  return `${decimal(x)} ${decimal(top)} ${decimal(width)} ${decimal(size * UNDERLINE.thickness)} re f\n`;
}

/** Makes a face that is not bold look so, where its font calls for it. */
export function weight(font: Font, face: Face, size: number): string {
  if (!font.bold || face.bold) return '0 Tr ';
  return `2 Tr ${decimal(size * THICKENING)} w `;
}

export function paintText(operation: TextOperation, resources: Resources): string {
  const { x, y, font, size, letterSpacing } = operation;
  const text = drawable(operation.text);
  if (text === '') return '';
  const turn = operation.rotation ? `${matrix(rotation(operation.rotation, x, y))} cm ` : '';
  let content = `q ${textColor(operation.color)}${turn}BT 1 0 0 -1 ${decimal(x)} ${decimal(y)} Tm `;
  if (letterSpacing) content += `${decimal(letterSpacing)} Tc `;
  if (operation.invisible) content += '3 Tr ';
  content +=
    resources.allowsStandard(font) && isWinAnsi(text)
      ? `${resources.standardFont(font)} ${decimal(size)} Tf(${escaped(toWinAnsi(text))})Tj ET `
      : `${showGlyphs(text, operation, resources)} ET `;
  if (operation.underline) content += underline(x, y, measureText(text, font, size, letterSpacing), size);
  return `${content}Q\n`;
}

function showGlyphs(text: string, { font, size, invisible }: TextOperation, resources: Resources): string {
  let content = '';
  let face: Face | undefined;
  let embedded: ReturnType<Resources['embeddedFont']> | undefined;
  const glyphOf = glyphsOf(font);
  for (const character of text) {
    const glyph = glyphOf(character.codePointAt(0) ?? 0);
    if (glyph.missing && !invisible) resources.warnings.noteMissing(glyph);
    if (!embedded || glyph.face !== face) {
      if (embedded) content += ')Tj ';
      face = glyph.face;
      embedded = resources.embeddedFont(face);
      if (font.bold && !invisible) content += weight(font, face, size);
      content += `${embedded.key} ${decimal(size)} Tf(`;
    }
    content += embedded.codeOf(glyph);
  }
  return `${content})Tj`;
}

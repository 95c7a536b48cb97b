import { COURIER_PITCH } from '../../../page/drawing/font.ts';
import type { FontChoice } from '../../../page/model/composition.ts';
import { withoutFillers } from '../../../page/model/grid.ts';
import type { Page } from '../../../page/model/page.ts';
import { drawParts } from '../pages/draw-content.ts';
import { Drawing } from '../pages/drawing.ts';
import { LETTER, readEnvironment, type Scope } from '../pages/environment.ts';
import { FIELD } from '../structure/field-ids.ts';
import { DEFAULT_UNITS } from '../structure/parameters.ts';
import type { Part } from '../structure/structures.ts';
import type { LinePage } from './line-pages.ts';

/** Without a page definition: upright at 10 by 6 to the inch, or if that is too narrow, across at 15 by 8. */
const NARROW = { size: LETTER, columnWidth: 7.2, lineHeight: 12, columns: 85 };
const WIDE = { size: [LETTER[1], LETTER[0]], columnWidth: 4.8, lineHeight: 9 };
const AT_PRINT_POSITION = -1;

/** The page's objects, and its lines over them. The lines' marks come last, and already know their lines. */
export async function drawLinePage({ page, parts }: LinePage, scope: Scope): Promise<Drawing> {
  const columns = Math.max(0, ...page.lines.map(({ length }) => length));
  const { size, columnWidth, lineHeight } = columns <= NARROW.columns ? NARROW : WIDE;
  const drawing = new Drawing();
  drawing.width = Math.max(size[0], columns * columnWidth);
  drawing.height = Math.max(size[1], page.lines.length * lineHeight + 3);
  const environment = {
    ...(await readEnvironment([], scope)),
    textSize: [drawing.width, drawing.height] as const,
  };
  const placed = parts.map(([part, line]) => atLine(part, Math.max(1, line) * lineHeight));
  await drawParts(placed, {}, drawing, environment, scope);
  addLines(page, drawing, columnWidth, lineHeight);
  return drawing;
}

/** An overlay or a page segment may ask for the place of the current line. */
function atLine(part: Part, y: number): Part {
  const isInclude = part.id === FIELD.IPS || part.id === FIELD.IPO;
  if (!isInclude || part.data.length < 14 || part.data.readIntBE(11, 3) !== AT_PRINT_POSITION) return part;
  const data = Buffer.from(part.data);
  data.writeIntBE(Math.round(y / DEFAULT_UNITS[1]), 11, 3);
  return { ...part, data };
}

function addLines(page: Page, drawing: Drawing, columnWidth: number, lineHeight: number): void {
  const plain: FontChoice = {
    family: 'Courier',
    bold: false,
    italic: false,
    size: columnWidth / COURIER_PITCH,
  };
  const bold = { ...plain, bold: true };
  const put = (line: number, column: number, cells: string, choice: FontChoice): void => {
    const text = cells.trim();
    const x = (column - 1 + cells.indexOf(text)) * columnWidth;
    const [width, font] = [text.length * columnWidth, drawing.fontIndex(choice)];
    if (text)
      drawing.add({ kind: 'text', x, y: line * lineHeight, width, text: withoutFillers(text), font, line });
  };
  const lines = [...page.lines];
  for (const { line, column, length, ...style } of page.styles ?? []) {
    const whole = lines[line - 1] ?? '';
    const x = (column - 1) * columnWidth;
    if (style.underline)
      drawing.add({ kind: 'rule', x, y: line * lineHeight + 1, width: length * columnWidth, height: 0.5 });
    if (!style.bold) continue;
    put(line, column, whole.slice(column - 1, column - 1 + length), bold);
    lines[line - 1] = whole.slice(0, column - 1) + ' '.repeat(length) + whole.slice(column - 1 + length);
  }
  for (const [index, text] of lines.entries()) put(index + 1, 1, text, plain);
  for (const { line, column, text } of page.overstrikes ?? []) put(line, column, text, plain);
}

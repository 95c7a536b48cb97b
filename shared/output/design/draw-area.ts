import type { Span } from '../../base/settings/value-schemas.ts';
import { boldOf } from '../../page/drawing/font.ts';
import { type StyledSpan, WIDE_FILLER } from '../../page/drawing/grid-cells.ts';
import { withoutFillers } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';
import type { Origin } from '../layout/trace.ts';
import type { Canvas } from './canvas.ts';
import { drawText, setText } from './text-block.ts';
import type { TextStyle } from './theme.ts';

export interface Area {
  readonly page: Page;
  readonly lines: Span;
  readonly columns: Span;
}

export interface AreaLook {
  readonly style: TextStyle;
  readonly columnWidth: number;
  readonly grid: boolean;
  readonly origin: Origin;
}

/** Words with single blanks between them. */
const PHRASE = /\S+(?: \S+)*/g;

/** Draws a rectangle of a spool page, with its top left corner at the canvas's. */
export function drawArea(canvas: Canvas, area: Area, look: AreaLook): void {
  const { page, lines: rows, columns } = area;
  const lines = page.lines.slice(rows.first - 1, rows.last).map((line) =>
    line
      .slice(columns.first - 1, columns.last)
      .replace(new RegExp(`^${WIDE_FILLER}`), ' ')
      .trimEnd(),
  );
  while (lines.at(-1) === '') lines.pop();
  if (lines.length === 0) return;
  const styles = look.style.underline ? underlined(lines, spansIn(area)) : spansIn(area);
  if (look.grid) drawCells(canvas, lines, styles, look);
  else drawPhrases(canvas, lines, styles, look);

  for (const { line, column, text } of page.overstrikes ?? []) {
    const cells = (' '.repeat(column - 1) + text).slice(columns.first - 1, columns.last).trimEnd();
    if (!look.grid || line < rows.first || line > rows.last || cells === '') continue;
    drawCells(canvas.moved([0, (line - rows.first) * look.style.lineHeight]), [cells], [], look);
  }
}

function spansIn({ page, lines, columns }: Area): StyledSpan[] {
  return (page.styles ?? []).flatMap((span) => {
    const first = Math.max(span.column, columns.first);
    const length = Math.min(span.column + span.length - 1, columns.last) - first + 1;
    if (span.line < lines.first || span.line > lines.last || length < 1) return [];
    return { ...span, line: span.line - lines.first + 1, column: first - columns.first + 1, length };
  });
}

function underlined(lines: readonly string[], spans: readonly StyledSpan[]): StyledSpan[] {
  const underlines = lines.flatMap((text, index) => {
    const { length } = text.trimStart();
    return length ? { line: index + 1, column: text.length - length + 1, length, underline: true } : [];
  });
  return [...spans.map((span) => ({ ...span, underline: false })), ...underlines];
}

function drawCells(canvas: Canvas, lines: string[], styles: StyledSpan[], look: AreaLook): void {
  const { font, size, lineHeight, color } = look.style;
  const { columnWidth, origin } = look;
  const width = lines.reduce((most, line) => Math.max(most, line.length), 0) * columnWidth;
  const box = { x: 0, y: 0, width, height: lines.length * lineHeight };
  canvas.paint(
    [{ kind: 'lines', x: 0, y: 0, columnWidth, lineHeight, lines, styles, size, font, color }],
    box,
  );
  canvas.checkText(lines.join(' '), font, box, origin);
}

/** Each phrase starts in its own column, so that a proportional font keeps the columns of the page. */
function drawPhrases(canvas: Canvas, lines: string[], styles: StyledSpan[], look: AreaLook): void {
  for (const [row, line] of lines.entries()) {
    for (const { 0: phrase, index } of line.matchAll(PHRASE)) {
      const spans = styles.filter(
        (span) => span.line === row + 1 && span.column <= index + 1 && span.column + span.length > index + 1,
      );
      const font = spans.some(({ bold }) => bold) ? boldOf(look.style.font) : look.style.font;
      const style = { ...look.style, font, underline: spans.some(({ underline }) => underline) };
      const frame = {
        x: index * look.columnWidth,
        y: row * style.lineHeight,
        width: 0,
        align: 'left',
      } as const;
      drawText(canvas, setText(withoutFillers(phrase), style), frame, look.origin);
    }
  }
}

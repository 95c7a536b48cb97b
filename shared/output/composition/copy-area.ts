import type { Span } from '../../base/settings/value-schemas.ts';
import { transformBox } from '../../page/drawing/boxes.ts';
import { compose, type Matrix, translation } from '../../page/drawing/matrix.ts';
import { rectangle } from '../../page/drawing/path.ts';
import type { Box, Operation } from '../../page/drawing/sheet.ts';
import { withoutText } from '../../page/drawing/without-text.ts';
import type { Composition, GridFrame, Mark, TextMark } from '../../page/model/composition.ts';
import { inCells, setLine, toGrid } from '../../page/model/text-grid.ts';
import type { Paints } from './draw-composition.ts';

/** The grid's line 1 is the baseline that lies one line down; letters stand about this many points above it. */
const ABOVE_BASELINE = 12;

/**
 * Some lines and columns of a composed page as they were printed, moved to the origin. Text is chosen by its
 * place in the grid, and the rest is left out, not hidden. Rules and pictures are cut at the area's edges.
 */
export function copyArea(
  composition: Composition,
  frame: GridFrame,
  paints: Paints,
  lines: Span,
  columns: Span,
): { operations: Operation[]; box: Box } {
  const upright = toGrid(composition, frame.rotation);
  const sheet = transformBox(upright, { x: 0, y: 0, width: composition.width, height: composition.height });
  const x = (columns.first - 1) * frame.columnWidth;
  const y = Math.max(0, lines.first * frame.lineHeight - Math.max(ABOVE_BASELINE, frame.lineHeight));
  const width = Math.max(0, Math.min(sheet.width, columns.last * frame.columnWidth) - x);
  const height = Math.max(0, Math.min(sheet.height, (lines.last + 0.5) * frame.lineHeight) - y);
  const box = { x: 0, y: 0, width, height };
  const transform = compose(upright, translation(-x, -y));
  const text = chosenText(composition, frame, paints, lines, columns);
  const isOutside = (across: number, down: number): boolean =>
    across < 0 || across > width || down < 0 || down > height;

  const operations = composition.marks.flatMap((mark): Operation[] => {
    if (mark.kind === 'text')
      return text.has(mark) ? [{ kind: 'group', transform, operations: text.get(mark) ?? [] }] : [];
    if (!touches(mark, transform, box)) return [];
    const moved = withoutText({ kind: 'group', transform, operations: [paints.draw(mark)] }, isOutside);
    return [{ kind: 'group', clip: rectangle(0, 0, width, height), operations: moved }];
  });
  return { operations, box };
}

function touches(mark: Exclude<Mark, TextMark>, transform: Matrix, area: Box): boolean {
  const { x, y, width, height } =
    mark.kind === 'rule'
      ? transformBox(transform, mark)
      : transformBox(compose(mark.transform, transform), mark.clip);
  return x < area.width && y < area.height && x + width > 0 && y + height > 0;
}

function chosenText(
  composition: Composition,
  frame: GridFrame,
  paints: Paints,
  lines: Span,
  columns: Span,
): Map<TextMark, Operation[]> {
  const rows = new Map<number, TextMark[]>();
  for (const mark of composition.marks) {
    if (mark.kind !== 'text' || mark.line < lines.first || mark.line > lines.last) continue;
    if (!rows.get(mark.line)?.push(mark)) rows.set(mark.line, [mark]);
  }
  const chosen = new Map<TextMark, Operation[]>();
  for (const row of rows.values()) {
    setLine(composition, row, frame, (mark, start, end, before) => {
      let [from, to, column] = [start, start, before + 1];
      for (const character of mark.text.slice(start, end)) {
        if (column > columns.last) break;
        to += character.length;
        if (column < columns.first) from = to;
        column += inCells(character).length;
      }
      if (to > from) chosen.set(mark, [...(chosen.get(mark) ?? []), paints.drawPart(mark, from, to)]);
    });
  }
  return chosen;
}

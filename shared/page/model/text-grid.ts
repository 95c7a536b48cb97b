import { WIDE_FILLER } from '../drawing/grid-cells.ts';
import type { Matrix } from '../drawing/matrix.ts';
import { alignUnicode, NEEDS_CARE } from './align-unicode.ts';
import type { Composition, GridFrame, Mark, TextMark } from './composition.ts';
import { MAX_LINE_COLUMNS } from './input-limits.ts';

type Paper = Pick<Composition, 'width' | 'height' | 'fonts'>;

/** Told where each phrase went: characters `start` to `end` of the mark stand from `column`, counted from 0. */
export type OnPhrase = (mark: TextMark, start: number, end: number, column: number) => void;

/** Gaps, in font sizes: under the first it is one word, and under the second one phrase. */
const GAP = { withinWord: 0.12, withinPhrase: 0.8 };
/** Text struck again within this many points makes it bold, and is read once. */
const RESTRIKE = 1;
const UNUSUAL_BLANKS = /[\xa0\u2000-\u200a\u202f\u205f]/g;
const BLANKS = Array.from({ length: 256 }, (_, count) => ' '.repeat(count));

/** From the sheet's coordinates to those in which the grid's lines run from left to right. */
export function toGrid({ width, height }: Paper, rotation: number): Matrix {
  if (rotation === 90) return [0, -1, 1, 0, 0, width];
  if (rotation === 180) return [-1, 0, 0, -1, width, height];
  return rotation === 270 ? [0, 1, -1, 0, height, 0] : [1, 0, 0, 1, 0, 0];
}

/** The direction in which most of the text runs. */
export function mainRotation(marks: readonly Mark[]): number {
  const counts = [0, 0, 0, 0];
  for (const mark of marks) {
    if (mark.kind === 'text') (counts[(mark.rotation ?? 0) / 90] as number) += mark.text.length;
  }
  return counts.indexOf(Math.max(...counts)) * 90;
}

/**
 * Gives each text mark its line, and returns a way to set the lines. A line and a column stand for fixed places on the
 * sheet, so a field is found whatever else is on the page. Text in another direction comes after the last line.
 */
export function makeGrid(paper: Paper, marks: readonly Mark[], frame: GridFrame): () => string[] {
  const depth = Math.ceil((frame.rotation % 180 ? paper.width : paper.height) / frame.lineHeight);
  const rows: (TextMark[] | undefined)[] = [];
  const turned = new Map<string, number>();
  const [, b, , d, , f] = toGrid(paper, frame.rotation);
  for (const mark of marks) {
    if (mark.kind !== 'text') continue;
    const { x, y, rotation = 0 } = mark;
    if (rotation === frame.rotation) {
      mark.line = Math.min(depth, Math.max(1, Math.round((b * x + d * y + f) / frame.lineHeight)));
    } else {
      const baseline = `${rotation} ${Math.round(rotation % 180 ? x : y)}`;
      mark.line = turned.get(baseline) ?? depth + turned.size + 1;
      turned.set(baseline, mark.line);
    }
    const row = rows[mark.line - 1];
    if (row) row.push(mark);
    else rows[mark.line - 1] = [mark];
  }
  return () => Array.from(rows, (row) => (row ? setLine(paper, row, frame) : ''));
}

/** A phrase starts in the column of its place, or further right if the text before it needs the room. */
export function setLine(paper: Paper, marks: TextMark[], frame: GridFrame, onPhrase?: OnPhrase): string {
  const [a, , c, , e] = toGrid(paper, marks[0]?.rotation ?? 0);
  if (marks.length > 1) marks.sort((one, other) => a * (one.x - other.x) + c * (one.y - other.y));
  let line = '';
  let reached = Number.NEGATIVE_INFINITY;
  let before: TextMark | undefined;
  for (const mark of marks) {
    const { text, width } = mark;
    if (before?.text === text && Math.hypot(before.x - mark.x, before.y - mark.y) < RESTRIKE) continue;
    before = mark;
    const left = a * mark.x + c * mark.y + e;
    const gap = (left - reached) / (paper.fonts[mark.font]?.size ?? 1);
    const needsCare = NEEDS_CARE.test(text);
    let blanks = gap < -GAP.withinPhrase || gap >= GAP.withinPhrase ? 2 : gap < GAP.withinWord ? 0 : 1;
    for (let start = 0; start < text.length; blanks = 2) {
      const found = text.indexOf('  ', start);
      const end = found < 0 ? text.length : found;
      const own = Math.min(
        MAX_LINE_COLUMNS,
        Math.round((left + (width * start) / text.length) / frame.columnWidth),
      );
      const least = line === '' ? 0 : line.length + blanks;
      const column = blanks < 2 ? least : Math.max(least, own);
      const phrase = text.slice(start, end);
      line += BLANKS[column - line.length] ?? ' '.repeat(column - line.length);
      line += needsCare ? inCells(phrase) : phrase;
      onPhrase?.(mark, start, end, column);
      for (start = end; text.charCodeAt(start) === 0x20; ) start++;
    }
    reached = Math.max(reached, left + width);
  }
  return line.trimEnd();
}

/** Text as the grid holds it: plain blanks, and two cells for a wide character. */
export function inCells(text: string): string {
  return alignUnicode(text.replaceAll(WIDE_FILLER, '')).replace(UNUSUAL_BLANKS, ' ');
}

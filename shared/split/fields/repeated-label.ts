import { textAt } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';

/** What follows a field's label where that stands again on the page, in the same column. */
export interface Repeat {
  readonly line: number;
  readonly value: string;
}

/** For a field at a fixed place, whose label is the words just before it. */
export function* repeatsOfFixed(
  page: Page,
  line: number,
  column: number,
  length?: number,
): Generator<Repeat> {
  const before = (page.lines[line - 1] ?? '').slice(0, column - 1).trimEnd();
  const label = before.slice(before.lastIndexOf('  ') + 1).trimStart();
  if (!/\p{L}/u.test(label)) return;
  for (const [index, text] of page.lines.entries()) {
    if (index + 1 !== line && text.startsWith(label, before.length - label.length))
      yield { line: index + 1, value: textAt(page, index + 1, column, length) };
  }
}

const firstWord = (text: string): string => text.trim().split(' ', 1)[0] ?? '';

const shapeOf = (word: string): string =>
  word.includes('@') ? '@' : word.replace(/\p{L}+/gu, 'a').replace(/\d+/g, '9');

/** The first that is another value of the same kind: `DEPT 200` is one for `DEPT 100`, and `DEPT TOTAL` is not. */
export function rivalAmong(repeats: Iterable<Repeat>, own: string): Repeat | undefined {
  const word = firstWord(own);
  for (const { line, value } of repeats) {
    const other = firstWord(value);
    if (other !== word && shapeOf(other) === shapeOf(word)) return { line, value: value.trim() };
  }
  return undefined;
}

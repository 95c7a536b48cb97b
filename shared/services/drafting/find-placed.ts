import type { Page } from '../../page/model/page.ts';
import type { Proposal } from './candidate.ts';

const HEADING_LINES = 25;
const MOST_PAGES = 0.6;
const MOST_PLACES = 60;

/** Figures that stand in one place on most pages. On preprinted forms the labels are not in the spool. */
export function findPlaced(pages: readonly Page[]): Proposal[] {
  const proposals: Proposal[] = [];
  for (let line = 1; line <= HEADING_LINES; line++) {
    const texts = pages.map(({ lines }) => lines[line - 1] ?? '');
    const inked: boolean[] = [];
    for (const text of texts) for (let at = 0; at < text.length; at++) inked[at] ||= text[at] !== ' ';
    const mask = inked.map((ink) => (ink ? 'x' : ' ')).join('');
    for (const { 0: run, index } of mask.matchAll(/x+/g)) {
      const hasFigure = (text = ''): boolean =>
        /^[^\s:=]*\d[^\s:=]*$/.test(text.slice(index, index + run.length).trim());
      if (texts.filter(hasFigure).length < pages.length * MOST_PAGES) continue;
      const settings = { line, column: index + 1, length: run.length };
      proposals.push({ label: '', settings, isRepeated: isInColumn(pages, line, index, run.length) });
    }
  }
  return proposals.slice(0, MOST_PLACES);
}

/** Whether the line above or below mostly has a value of the same shape in the same columns. */
export function isInColumn(pages: readonly Page[], line: number, start: number, length: number): boolean {
  const shape = (text = ''): string =>
    text
      .slice(start, start + length)
      .trim()
      .replace(/\d+/g, '9')
      .replace(/\p{L}+/gu, 'A');
  const alike = pages.filter(({ lines }) => {
    const own = shape(lines[line - 1]);
    return own !== '' && (shape(lines[line - 2]) === own || shape(lines[line]) === own);
  });
  return alike.length * 2 >= pages.length;
}

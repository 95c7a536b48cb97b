import { localName } from '../../input/xml/xml-node.ts';
import { withoutFillers } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';
import type { Candidate } from './candidate.ts';
import { PHRASE } from './find-labelled.ts';
import { COMPANY_WORDS, PAGE_WORDS, TITLE_WORDS, wordsOf } from './label-words.ts';

const TOP_LINES = 6;

export interface Title {
  readonly text: string;
  /** On how many pages it stands. */
  readonly pages: number;
}

const holds = (page: Page, text: string): boolean =>
  page.lines.some((line) => withoutFillers(line).includes(text));

function phrasesOn(page: Page): { text: string; row: number }[] {
  return page.lines
    .map(withoutFillers)
    .filter((line) => /\p{L}/u.test(line))
    .slice(0, TOP_LINES)
    .flatMap((line, row) =>
      // Words of spaced-out letters are further apart than other words.
      [
        ...line.matchAll(
          /(?:\b\p{L} {1,3}){4,}\p{L}\b/u.test(line) ? /(?:\p{L} {1,3}){4,}\p{L}\b|\S+(?: \S+)*/gu : PHRASE,
        ),
      ].map(({ 0: phrase }) => ({ text: phrase.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}:]+$/gu, ''), row })),
    )
    .filter(({ text }) => new Set(text.match(/\p{L}/gu)).size > 2);
}

/** Wording near the top of this page that does not change through the spool, best first. */
export function findTitles(first: Page, pages: readonly Page[], candidates: readonly Candidate[]): Title[] {
  if (first.tree) return [{ text: localName(first.tree.element.name), pages: pages.length }];
  const values = new Set(candidates.flatMap((candidate) => candidate.values));
  return phrasesOn(first)
    .filter(({ text }) => !/\d|:/.test(text) && !values.has(text) && !PAGE_WORDS.test(wordsOf(text)))
    .map(({ text, row }) => {
      const count = pages.filter((page) => holds(page, text)).length;
      const words = wordsOf(text);
      const score =
        (4 * count) / pages.length +
        (TITLE_WORDS.test(words) ? 3 : 0) -
        (COMPANY_WORDS.test(words) ? 1 : 0) -
        row / 2 +
        Math.min(text.length, 30) / 30;
      return { text, pages: count, score };
    })
    .filter((title) => title.pages > 1 || pages.length === 1)
    .sort((a, b) => b.score - a.score)
    .map(({ text, pages: count }) => ({ text, pages: count }));
}

/** For each page before the first key, wording that no other page has; nothing if one lacks it. */
export function bannerMarks(pages: readonly Page[], count: number): string[] | undefined {
  const body = pages.slice(count);
  const marks = pages.slice(0, count).map((page) =>
    phrasesOn(page)
      .map(({ text }) => text.replace(/\s*\S*\d.*/, ''))
      .find((text) => text.length > 5 && !body.some((other) => holds(other, text))),
  );
  return marks.every((mark) => mark !== undefined) ? [...new Set(marks)] : undefined;
}

import { MAX_FORM_LINES } from '../../page/model/input-limits.ts';
import type { PageBuilder } from '../reading/pages/page-builder.ts';
import type { RecordSink } from '../reading/records/framing.ts';

/** The word for "page" in the Latin-script languages of IBM i, and a number. */
const PAGE_NUMBER =
  /(?<!\S)(page|seite|p[aá]g(?:ina)?|side|sida|sivu|strona|strana|oldal|sayfa|blz|bladzijde)(?: n[or])?[ .:]*\d+/gi;
/** The page number is on one of the first few printed lines. */
const HEADING_LINES = 4;

export interface PageHeading {
  /** As on the first page, such as "Page 1". */
  readonly example: string;
  matches(line: string): boolean;
  /** Printed lines of the heading above its page number, and blank lines above those. */
  readonly linesAbove: number;
  readonly topMargin: number;
}

/** The heading that starts each page of a listing that has lost its form feeds. */
export function findPageHeading(lines: readonly string[]): PageHeading | undefined {
  const topMargin = Math.max(
    0,
    lines.findIndex((line) => line.trim() !== ''),
  );
  for (let linesAbove = 0; linesAbove < HEADING_LINES; linesAbove++) {
    const first = [...(lines[topMargin + linesAbove] ?? '').matchAll(PAGE_NUMBER)].at(-1);
    if (!first) continue;
    const matches = matcherFor(first);
    const tops = lines.flatMap((line, at) => (matches(line) ? [at - linesAbove] : []));
    // Lines move to the next page only where they are seen to belong there.
    const startsAlike =
      linesAbove === 0 || tops.every((top) => shape(lines[top]) === shape(lines[topMargin]));
    const fitsForm = tops.length > 1 || lines.length <= MAX_FORM_LINES;
    if (startsAlike && fitsForm)
      return { example: first[0].replace(/ +/g, ' '), matches, linesAbove, topMargin };
  }
  return undefined;
}

/** The same word at the same place: in its column, right-aligned with it, or set apart at the end of the line. */
function matcherFor(first: RegExpExecArray): (line: string) => boolean {
  const word = first[1] ?? '';
  const endOf = (found: RegExpExecArray): number => found.index + found[0].length;
  const isApart = (found: RegExpExecArray): boolean =>
    found.input.endsWith('  ', found.index) &&
    found.input.search(/\S/) < found.index &&
    /^( ?(of|\/) ?\d+)?\s*$/.test(found.input.slice(endOf(found)));
  const isInPlace = (found: RegExpExecArray): boolean =>
    found.index === first.index || endOf(found) === endOf(first) || (isApart(first) && isApart(found));
  return (line) =>
    line.includes(word) &&
    [...line.matchAll(PAGE_NUMBER)].some((found) => found[1] === word && isInPlace(found));
}

/** A line without the dates, times and counts that change from page to page. */
function shape(line = ''): string {
  return line.replace(/[\d\s]+/g, ' ').trim();
}

/** Passes lines to `sink`, with a new page before each heading. `flush` passes on the last few. */
export function breakAtHeadings(
  heading: PageHeading,
  paper: PageBuilder,
  sink: RecordSink,
): { sink: RecordSink; flush(): void } {
  const waiting: string[] = [];
  return {
    sink(line) {
      if (heading.matches(line)) paper.newPage(heading.topMargin);
      waiting.push(line);
      if (waiting.length > heading.linesAbove) sink(waiting.shift() as string);
    },
    flush() {
      for (const line of waiting) sink(line);
    },
  };
}

import type { Values } from '../../base/templates/template.ts';
import type { Sheet } from '../../page/drawing/sheet.ts';
import { continuePage } from '../../page/model/continue-page.ts';
import type { Page } from '../../page/model/page.ts';
import { behind, type DataSet, type JobLog } from '../../split/job-logs/facts.ts';
import { summaryOf } from '../../split/job-logs/summary.ts';
import type { Layout } from '../layout/layout-input.ts';

const PAGE_LINES = 60;
const PAGE_COLUMNS = 132;
const HEADINGS = /^(STEP {2}|MESSAGE {2}|DATA SET {2})/;

/** A job log as it is shown: its locations count the pages of its PDF, which opens with the summary. */
export interface ShownJobLog extends JobLog {
  readonly summaryPages: number;
}

export function withSummary(log: JobLog): ShownJobLog {
  const summaryPages = frontPages(log).length;
  return { ...behind(summaryPages, log), summaryPages };
}

function frontPages(log: JobLog): Page[] {
  const all = summaryOf(log)
    .split('\n')
    .map((line) => (line.length > PAGE_COLUMNS ? `${line.slice(0, PAGE_COLUMNS - 3)}...` : line));
  return Array.from({ length: Math.ceil(all.length / PAGE_LINES) }, (_, page) => {
    const lines = all.slice(page * PAGE_LINES, (page + 1) * PAGE_LINES);
    const styles = lines.flatMap(({ length }, at) =>
      (page === 0 && at === 0) || HEADINGS.test(lines[at] ?? '')
        ? [{ line: at + 1, column: 1, length, bold: true }]
        : [],
    );
    return { lines, styles };
  });
}

/** The summary, then the log, one page to a sheet: so a page has one number in the PDF, the text and the facts. */
export async function* shownPages(
  log: ShownJobLog,
  pages: AsyncIterable<Page> | Iterable<Page>,
): AsyncGenerator<Page> {
  yield* frontPages(log);
  for await (const page of pages) yield* continuePage(page);
}

function titleOf({ name, step, heading }: DataSet): string {
  return name + (step ? ` (${step})` : '') + (heading ? `: ${heading}` : '');
}

/** The bookmarks of each page, by its number. */
export function bookmarksOf({ dataSets }: ShownJobLog): Map<number, string[]> {
  const titles = new Map<number, string[]>([[1, ['Summary']]]);
  const seen = new Map<string, number>();
  for (const dataSet of dataSets) {
    // The PDF makes one entry of a repeated title.
    const title = titleOf(dataSet);
    const count = (seen.get(title) ?? 0) + 1;
    seen.set(title, count);
    titles.set(dataSet.page, [...(titles.get(dataSet.page) ?? []), count > 1 ? `${title} ${count}` : title]);
  }
  return titles;
}

/** A layout that prints one sheet for each page, with a bookmark for each data set. */
export function withDataSetBookmarks(
  layout: Layout,
  logOf: (values: Values) => ShownJobLog | undefined,
): Layout {
  return (document) => {
    const log = logOf(document.values);
    const titles = log && bookmarksOf(log);
    return withBookmarks(layout(document), (page) => titles?.get(page)?.map((title) => [title]) ?? []);
  };
}

export async function* withBookmarks(
  sheets: AsyncIterable<Sheet>,
  pathsOn: (page: number) => readonly (readonly string[])[],
): AsyncGenerator<Sheet> {
  let number = 0;
  for await (const sheet of sheets)
    yield { ...sheet, bookmarks: [...(sheet.bookmarks ?? []), ...pathsOn(++number)] };
}

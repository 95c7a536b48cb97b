import type { Sheet } from '../../page/drawing/sheet.ts';
import { continuePage } from '../../page/model/continue-page.ts';
import type { Page } from '../../page/model/page.ts';
import { PageSpill } from '../../page/model/page-spill.ts';
import { behind, type Facts } from '../../split/job-logs/facts.ts';
import { JobLogCutter } from '../../split/job-logs/job-log-cutter.ts';
import { judge } from '../../split/job-logs/judge.ts';
import { verdictOf } from '../../split/job-logs/summary.ts';
import { bookmarksOf, shownPages, withBookmarks, withSummary } from './front-pages.ts';

interface Job {
  readonly facts: Facts | undefined;
  readonly pages: Iterable<Page>;
}

/** A whole spool with a summary before each job. A job's pages wait on disk until its end is known. */
export class SummarisedSpool {
  /** How many job logs were found so far. */
  count = 0;
  readonly #source: AsyncIterable<Page>;
  readonly #bookmarks = new Map<number, string[][]>();

  constructor(pages: AsyncIterable<Page>) {
    this.#source = pages;
  }

  async *pages(): AsyncGenerator<Page> {
    let before = 0;
    for await (const { facts, pages } of jobsIn(this.#source)) {
      const log = facts && withSummary(judge(facts));
      if (log) {
        this.count++;
        for (const [page, titles] of bookmarksOf(log))
          this.#bookmarks.set(
            before + page,
            titles.map((title) => [verdictOf(log), title]),
          );
      }
      for await (const page of log ? shownPages(behind(before, log), pages) : pages) {
        before += continuePage(page).length;
        yield page;
      }
    }
  }

  /** `sheets` are made from `pages()`. */
  bookmarked(sheets: AsyncIterable<Sheet>): AsyncIterable<Sheet> {
    return withBookmarks(sheets, (page) => this.#bookmarks.get(page) ?? []);
  }
}

async function* jobsIn(pages: AsyncIterable<Page>): AsyncGenerator<Job> {
  const cutter = new JobLogCutter({ sheetsOf: continuePage });
  const spill = new PageSpill();
  let first = 1;
  function* waiting(): Generator<Page> {
    for (; first <= spill.count; first++) yield spill.get(first).page;
  }
  try {
    for await (const page of pages) {
      const before = cutter.add(page);
      if (before) yield { facts: before.facts, pages: waiting() };
      spill.add({ number: spill.count + 1, page });
    }
    yield { facts: cutter.facts(), pages: waiting() };
  } finally {
    spill.close();
  }
}

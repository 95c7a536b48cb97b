import type { Page } from '../../page/model/page.ts';
import { isBlank, jobLogKind } from './boundaries.ts';
import { behind, type Facts, type JobLog } from './facts.ts';
import { JobLogCutter } from './job-log-cutter.ts';
import { judge } from './judge.ts';

export interface SurveyedJob extends JobLog {
  /** Its first and last page. All its locations count the spool's pages. */
  readonly pages: readonly [first: number, last: number];
}

const MOST_JOBS = 1000;

/** The jobs in a spool, for a person to look at. A spool that does not begin as job output costs nothing. */
export class JobLogSurvey {
  readonly #cutter = new JobLogCutter();
  readonly #jobs: SurveyedJob[] = [];
  #isJobOutput: boolean | undefined;
  #first = 1;
  #pages = 0;
  count = 0;

  add(page: Page): void {
    if (!isBlank(page)) this.#isJobOutput ??= jobLogKind(page) !== undefined;
    if (this.#isJobOutput === false) return;
    const before = this.#cutter.add(page);
    if (before) this.#keep(before.facts);
    this.#pages++;
  }

  /** Up to the first thousand. */
  finish(): SurveyedJob[] {
    this.#keep(this.#cutter.facts());
    return this.#jobs;
  }

  #keep(facts: Facts | undefined): void {
    const first = this.#first;
    this.#first = this.#pages + 1;
    if (!facts || ++this.count > MOST_JOBS) return;
    this.#jobs.push({ ...behind(first - 1, judge(facts)), pages: [first, this.#pages] });
  }
}

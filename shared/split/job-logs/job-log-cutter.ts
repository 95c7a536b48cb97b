import type { Page } from '../../page/model/page.ts';
import { Boundaries, isBlank } from './boundaries.ts';
import type { Facts } from './facts.ts';
import { JobLogReader, type ReadingOptions } from './job-log-reader.ts';

/** Reads a stream of pages that holds any number of jobs. Blank pages stay with the job beside them. */
export class JobLogCutter {
  readonly #boundaries = new Boundaries();
  readonly #options: ReadingOptions;
  #reader: JobLogReader;

  constructor(options: ReadingOptions = {}) {
    this.#options = options;
    this.#reader = new JobLogReader(options);
  }

  /** If the page begins another job, returns what came before it. */
  add(page: Page): { readonly facts: Facts | undefined } | undefined {
    const begins = !isBlank(page) && this.#boundaries.isFirstOfJob(page) && !this.#reader.isEmpty;
    const finished = begins ? { facts: this.#reader.facts() } : undefined;
    if (begins) this.#reader = new JobLogReader(this.#options);
    this.#reader.add(page);
    return finished;
  }

  /** Of the pages since the last cut. Nothing if they are not a job log. */
  facts(): Facts | undefined {
    return this.#reader.facts();
  }
}

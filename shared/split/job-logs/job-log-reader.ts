import type { Page } from '../../page/model/page.ts';
import { isBlank, jobLogKind } from './boundaries.ts';
import type { Facts, LineAt, LogReader } from './facts.ts';
import { type DateOrder, IbmiReader } from './ibmi-reader.ts';
import { JesReader } from './jes/jes-reader.ts';

export interface ReadingOptions {
  readonly dateOrder?: DateOrder | undefined;
  /** The sheets that a page takes, where locations are to count those. */
  sheetsOf?(page: Page): readonly Page[];
}

/** No system message is longer, and patterns stay quick on a line of any length. */
const MAX_LINE = 255;

/** Reads one job's pages, of either kind. */
export class JobLogReader {
  readonly #options: ReadingOptions;
  #reader: LogReader | undefined;
  #sheets = 0;
  isEmpty = true;

  constructor(options: ReadingOptions = {}) {
    this.#options = options;
  }

  add(page: Page): void {
    if (this.isEmpty && !isBlank(page)) {
      this.isEmpty = false;
      const kind = jobLogKind(page);
      if (kind) this.#reader = kind === 'ibmi' ? new IbmiReader(this.#options.dateOrder) : new JesReader();
    }
    const lines: LineAt[] = [];
    for (const sheet of this.#options.sheetsOf?.(page) ?? [page]) {
      const number = ++this.#sheets;
      for (const [at, text] of sheet.lines.entries())
        if (text) lines.push({ text: text.slice(0, MAX_LINE), page: number, line: at + 1 });
    }
    this.#reader?.add(page, lines);
  }

  /** Nothing if the pages are not a job log. */
  facts(): Facts | undefined {
    return this.#reader?.facts();
  }
}

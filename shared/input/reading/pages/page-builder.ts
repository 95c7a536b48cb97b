import type { TextStyle } from '../../../page/drawing/grid-cells.ts';
import { MAX_LINE_COLUMNS, MAX_PAGE_LINES, MAX_PAGE_OVERSTRIKES } from '../../../page/model/input-limits.ts';
import type { Form, GridText, Page } from '../../../page/model/page.ts';
import type { Findings } from '../findings.ts';
import { StruckLine } from './struck-line.ts';

/** The paper in a printer: it moves forward, takes text, and leaves as pages. Blank pages are dropped. */
export class PageBuilder {
  /** The line under the print head, from 1; 0 is above the first. */
  line = 0;
  form: Form | undefined;
  readonly #findings: Findings;
  readonly #emit: (page: Page) => void;
  readonly #pageLength: number;
  #lines: string[] = [];
  #struck = new Map<number, StruckLine>();
  #overstrikes: GridText[] = [];
  #lineUsed = false;

  /** Without a `pageLength`, only the spool ends a page. */
  constructor(findings: Findings, emit: (page: Page) => void, pageLength = Number.POSITIVE_INFINITY) {
    this.#findings = findings;
    this.#emit = emit;
    this.#pageLength = pageLength;
  }

  advance(lines: number): void {
    if (lines === 0) return;
    this.line += lines;
    this.#lineUsed = false;
    while (this.line > this.#pageLength) this.newPage(this.line - this.#pageLength);
  }

  /** Moves to the next of these lines, given in order. Paper cannot move back, so it may be on the next page. */
  skipTo(stops: readonly number[]): void {
    const next = stops.find((stop) => stop > this.line || (stop === this.line && !this.#lineUsed));
    if (next === undefined) this.newPage(stops[0]);
    else this.advance(next - this.line);
  }

  newPage(line = 1): void {
    const page = this.#page();
    this.#lines = [];
    this.#overstrikes = [];
    if (this.#struck.size > 0) this.#struck = new Map();
    this.line = line;
    this.#lineUsed = false;
    if (!page) return;
    this.#findings.page++;
    this.#emit(page);
  }

  /** `text` is grid text: it has no control character, and each wide character has its filler. */
  print(text: string, column = 1, style?: TextStyle): void {
    if (this.line === 0) this.line = 1;
    this.#lineUsed = true;
    const shown = style?.underline ? text : text.trimEnd();
    if (shown === '') return;
    if (this.line > MAX_PAGE_LINES) throw this.#tooDeep();
    if (column - 1 + shown.length > MAX_LINE_COLUMNS) throw this.tooWide();

    const lines = this.#lines;
    const index = this.line - 1;
    while (lines.length < index) lines.push('');
    const before = index < lines.length ? (lines[index] as string) : '';
    if (style || before.length >= column || (this.#struck.size > 0 && this.#struck.has(this.line))) {
      lines[index] = before;
      this.#strike(before, shown, column, style);
    } else {
      lines[index] = column === 1 ? shown : before.padEnd(column - 1) + shown;
    }
  }

  tooWide(): Error {
    return this.#findings.fault(
      `the line is longer than the limit of ${MAX_LINE_COLUMNS} columns. ` +
        'If the file has fixed-length records, give their length (--record-length).',
      `page ${this.#findings.page}, line ${Math.max(1, this.line)}`,
    );
  }

  #tooDeep(): Error {
    return this.#findings.fault(
      `the page is deeper than the limit of ${MAX_PAGE_LINES} lines. Give the length of the form (--page-length).`,
      `page ${this.#findings.page}`,
    );
  }

  #strike(before: string, text: string, column: number, style: TextStyle | undefined): void {
    const struck = this.#struck.get(this.line) ?? new StruckLine(before);
    this.#struck.set(this.line, struck);
    const clash = struck.strike(text, column - 1, style);
    if (clash && this.#overstrikes.push({ line: this.line, ...clash }) > MAX_PAGE_OVERSTRIKES) {
      throw this.#findings.fault(
        `text is printed over other text more than the limit of ${MAX_PAGE_OVERSTRIKES} times. ` +
          'Check the format (--format) and the line ends.',
        `page ${this.#findings.page}`,
      );
    }
  }

  #page(): Page | undefined {
    const lines = this.#lines;
    const styles = [...this.#struck].flatMap(([line, struck]) => {
      lines[line - 1] = struck.text();
      return struck.spans(line);
    });
    if (!lines.some((line) => line !== '')) return undefined;
    return {
      lines,
      ...(this.form && { form: this.form }),
      ...(styles.length > 0 && { styles }),
      ...(this.#overstrikes.length > 0 && { overstrikes: this.#overstrikes }),
    };
  }
}

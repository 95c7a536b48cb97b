import { type TextStyle, WIDE_FILLER } from '../../page/drawing/grid-cells.ts';
import { MAX_PAGE_OVERSTRIKES } from '../../page/model/input-limits.ts';
import type { Form, Page, PositionedRun } from '../../page/model/page.ts';
import type { Findings } from '../reading/findings.ts';
import { PageBuilder } from '../reading/pages/page-builder.ts';

/** SCS measures in 1440ths of an inch. */
export const INCH = 1440;
export const POINT = INCH / 72;
const MAX_PAGE_RUNS = 10 * MAX_PAGE_OVERSTRIKES;

/** A limit given in lines or columns, and where that was on the paper when it was given. */
export interface Extent {
  readonly count: number;
  readonly distance: number;
}

interface Run {
  readonly x: number;
  readonly y: number;
  readonly columnWidth: number;
  readonly lineHeight: number;
  readonly text: string;
  readonly style: TextStyle | undefined;
}

/**
 * The print position, kept twice: in lines and columns for the grid, which fields read, and as a distance
 * for drawing. They part when the pitch changes, and then the page gets `runs`.
 */
export class ScsCarriage {
  column = 1;
  columnWidth = INCH / 10;
  lineHeight = INCH / 6;
  leftMargin = 1;
  topMargin = 1;
  /** Past these, the printer starts a new line or page by itself. */
  lastColumn: Extent | undefined;
  lastLine: Extent | undefined;
  /** The size of the form, as distances. */
  formWidth: number | undefined;
  formDepth: number | undefined;
  readonly #findings: Findings;
  readonly #paper: PageBuilder;
  #x = 0;
  #y = 0;
  #runs: Run[] = [];
  #isOnGrid = true;

  constructor(findings: Findings, emit: (page: Page) => void) {
    this.#findings = findings;
    this.#paper = new PageBuilder(findings, (page) => emit(this.#placed(page)));
    this.#paper.line = 1;
  }

  get line(): number {
    return this.#paper.line;
  }

  print(text: string, style: TextStyle | undefined): void {
    let rest = text;
    for (let room = this.#room(); rest.length > room && rest.slice(room).trim() !== ''; room = this.#room()) {
      // A wide character is not cut in two.
      const fits = rest[room] === WIDE_FILLER ? room + 1 : room;
      this.#place(rest.slice(0, fits), style);
      rest = rest.slice(fits);
      this.newLine();
    }
    this.#place(rest, style);
  }

  toColumn(column: number): void {
    this.column = Math.max(1, column);
    this.#x = (this.column - 1) * this.columnWidth;
  }

  right(columns: number): void {
    this.column = Math.max(1, this.column + columns);
    this.#x = Math.max(0, this.#x + columns * this.columnWidth);
  }

  newLine(): void {
    this.down(1);
    this.toColumn(this.leftMargin);
  }

  down(lines: number): void {
    this.#paper.advance(lines);
    this.#y += lines * this.lineHeight;
    const last = this.lastLine;
    if (last && this.line > last.count && this.#y >= last.distance) this.newPage();
  }

  /** Lines count from the top of the form at the present spacing. Paper cannot move back. */
  toLine(line: number): void {
    const y = (line - 1) * this.lineHeight;
    if (line < this.line && y <= this.#y) {
      this.newPage(line);
    } else if (line > this.line || y > this.#y) {
      const lines = Math.max(1, line - this.line);
      this.#paper.advance(lines);
      this.#y = y > this.#y ? y : this.#y + lines * this.lineHeight;
    }
  }

  newPage(line = this.topMargin): void {
    this.#paper.newPage(line);
    this.#y = (line - 1) * this.lineHeight;
    this.#runs = [];
    this.#isOnGrid = true;
  }

  #room(): number {
    const last = this.lastColumn;
    if (!last) return Number.POSITIVE_INFINITY;
    const columns = Math.max(
      last.count + 1 - this.column,
      Math.floor((last.distance - this.#x) / this.columnWidth),
    );
    return Math.max(columns, this.column <= this.leftMargin ? 1 : 0);
  }

  #place(text: string, style: TextStyle | undefined): void {
    const { columnWidth, lineHeight, column } = this;
    const shown = style?.underline ? text : text.trimEnd();
    if (shown !== '') {
      this.#paper.print(shown, column, style);
      const run = { x: this.#x, y: this.#y, columnWidth, lineHeight, text: shown, style };
      if (this.#runs.push(run) > MAX_PAGE_RUNS) {
        throw this.#findings.fault(
          `the page has more than the limit of ${MAX_PAGE_RUNS} pieces of text. Check the format (--format).`,
          `page ${this.#findings.page}`,
        );
      }
      const first = this.#runs[0] as Run;
      this.#isOnGrid &&=
        columnWidth === first.columnWidth &&
        lineHeight === first.lineHeight &&
        run.x === (column - 1) * columnWidth &&
        run.y === (this.line - 1) * lineHeight;
    }
    this.right(text.length);
  }

  #placed(page: Page): Page {
    // At the finest pitch on the page, the grid takes no more room than the runs do.
    const columnWidth = this.#runs.reduce(
      (least, run) => Math.min(least, run.columnWidth),
      Number.POSITIVE_INFINITY,
    );
    const lineHeight = this.#runs.reduce(
      (least, run) => Math.min(least, run.lineHeight),
      Number.POSITIVE_INFINITY,
    );
    const form: Form = {
      ...(this.formDepth && { lines: Math.max(1, Math.round(this.formDepth / lineHeight)) }),
      ...(this.formWidth && { columns: Math.max(1, Math.round(this.formWidth / columnWidth)) }),
      ...(lineHeight !== INCH / 6 && { linesPerInch: INCH / lineHeight }),
      ...(columnWidth !== INCH / 10 && { charactersPerInch: INCH / columnWidth }),
    };
    return {
      ...page,
      ...(Object.keys(form).length > 0 && { form }),
      ...(!this.#isOnGrid && { runs: inPoints(this.#runs) }),
    };
  }
}

/** Text printed twice in one place becomes one bold run, as it does on the grid. */
function inPoints(runs: readonly Run[]): PositionedRun[] {
  const placed = new Map<string, PositionedRun>();
  for (const { x, y, columnWidth, lineHeight, text, style } of runs) {
    const key = `${x} ${y} ${columnWidth} ${text}`;
    const earlier = placed.get(key);
    const place = {
      x: x / POINT,
      y: y / POINT,
      columnWidth: columnWidth / POINT,
      lineHeight: lineHeight / POINT,
    };
    placed.set(key, { ...earlier, ...place, text, ...style, ...(earlier && { bold: true }) });
  }
  return [...placed.values()];
}

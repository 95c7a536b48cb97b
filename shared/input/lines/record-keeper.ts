import type { CarriageMove, CarriageRecord, Page } from '../../page/model/page.ts';
import type { Findings } from '../reading/findings.ts';
import { PageBuilder } from '../reading/pages/page-builder.ts';

const MAX_PAGE_RECORDS = 100_000;

interface KeptRecord {
  readonly line: number;
  readonly moves: CarriageMove[];
  readonly text: string;
}

/** Paper that also notes how each record reached its line, since a page definition has its own channels. */
export class RecordKeeper extends PageBuilder {
  readonly #findings: Findings;
  readonly #records: KeptRecord[];
  #moves: CarriageMove[] = [];
  #hasStarted = false;
  /** The paper's own steps within a move are not moves of the spool. */
  #isMoving = false;
  /** After a form feed that stops above line 1, the first line of spacing only arrives there. */
  #linesOwed = 0;

  constructor(
    findings: Findings,
    emit: (page: Page) => void,
    pageLength: number | undefined,
    isAsa: boolean,
  ) {
    const records: KeptRecord[] = [];
    super(
      findings,
      (page) => emit({ ...page, carriage: { isAsa, records: records.map(compact) } }),
      pageLength,
    );
    this.#findings = findings;
    this.#records = records;
  }

  /** `stops` are the channel's lines in the grid, if it has any. */
  skipToChannel(channel: number, stops: readonly number[] | undefined): void {
    this.#linesOwed = 0;
    this.#move({ channel }, () => (stops ? this.skipTo(stops) : super.advance(1)));
  }

  override advance(lines: number): void {
    if (this.#isMoving) super.advance(lines);
    else if (lines > 0) this.#move(lines - this.#linesOwed, () => super.advance(lines));
    this.#linesOwed = 0;
  }

  override newPage(line = 1): void {
    if (!this.#isMoving) {
      // The empty text before a form feed on the same line is no record.
      if (this.#moves.length === 0 && this.#records.at(-1)?.text === '') this.#records.pop();
      this.#moves = [{ channel: 1 }];
      this.#linesOwed = line === 0 ? 1 : 0;
    }
    super.newPage(line);
    this.#records.length = 0;
  }

  override print(...printed: Parameters<PageBuilder['print']>): void {
    super.print(...printed);
    const record = { line: this.line, moves: this.#moves, text: printed[0].trimEnd() };
    if (this.#records.push(record) > MAX_PAGE_RECORDS) {
      throw this.#findings.fault(
        `the page has more than the limit of ${MAX_PAGE_RECORDS} records. Check the format (--format).`,
        `page ${this.#findings.page}`,
      );
    }
    this.#moves = [];
    this.#hasStarted = true;
  }

  #move(move: CarriageMove, act: () => void): void {
    // Machine codes start on line 1, not above it.
    if (!this.#hasStarted && this.line === 1 && this.#moves.length === 0) this.#moves.push(1);
    const last = this.#moves.at(-1);
    if (typeof move === 'number' && typeof last === 'number') this.#moves.splice(-1, 1, last + move);
    else if (move !== 0 && this.#moves.length < MAX_PAGE_RECORDS) this.#moves.push(move);
    this.#isMoving = true;
    act();
    this.#isMoving = false;
  }
}

function compact({ line, moves, text }: KeptRecord, at: number, all: readonly KeptRecord[]): CarriageRecord {
  const sharesLine = all[at - 1]?.line === line || all[at + 1]?.line === line;
  const isSingleSpaced = moves.length === 1 && moves[0] === 1;
  return { line, ...(!isSingleSpaced && { moves }), ...(sharesLine && { text }) };
}

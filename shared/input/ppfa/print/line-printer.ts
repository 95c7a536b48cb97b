import { Hold } from '../../../base/faults/hold.ts';
import type { CarriageMove } from '../../../page/model/page.ts';
import type { DataRecord, PrintLine } from '../definition.ts';
import { type Action, ConditionTester } from './condition-tester.ts';
import type { Output } from './output.ts';
import { Pen } from './pen.ts';

export interface LineRecord extends DataRecord {
  readonly moves: readonly CarriageMove[];
  readonly isAsa: boolean;
}

const ABOVE_FIRST_LINE = -1;

/** Prints traditional line data: carriage control moves through a page format's PRINTLINEs as through a form. */
export class LinePrinter {
  readonly #output: Output;
  readonly #pen: Pen;
  readonly #tester = new ConditionTester();
  #index = ABOVE_FIRST_LINE;
  #y = 0;
  #isLineUsed = false;
  /** The records of this subpage, and where its marks start: BEFORE SUBPAGE prints them anew. */
  #subpage: LineRecord[] = [];
  #subpageStart = 0;
  #afterSubpage: Action | undefined;
  /** The action that started this page, until a record has been placed on it. */
  #startedBy: Action | undefined;

  constructor(output: Output) {
    this.#output = output;
    this.#pen = new Pen(output);
  }

  print(record: LineRecord, isRepeated = false): void {
    this.#moveFor(record);
    const { content, x } = this.#line;
    const actions = this.#tester.test(content, record, isRepeated);
    const before = actions['BEFORE PAGE'] ?? actions['BEFORE LINE'];
    if (before) {
      const again = before.timing === 'BEFORE PAGE' ? [...this.#subpage, record] : [record];
      if (before.timing === 'BEFORE PAGE') this.#output.marks.length = this.#subpageStart;
      this.#act(before);
      for (const earlier of again) this.print(earlier, true);
      return;
    }
    this.#pen.print(content, record, { x, y: this.#y });
    this.#isLineUsed = true;
    this.#subpage.push(record);
    this.#afterSubpage ??= actions['AFTER PAGE'];
    if (actions['AFTER LINE']) this.#act(actions['AFTER LINE']);
  }

  finish(): void {
    this.#output.eject();
  }

  get #line(): PrintLine {
    return this.#output.format.printLines[this.#index] as PrintLine;
  }

  #moveFor(record: LineRecord): void {
    const spaces = !this.#startedBy || (record.isAsa && this.#startedBy.spacesThenPrints);
    this.#startedBy = undefined;
    for (const move of record.moves) {
      if (typeof move !== 'number') this.#skipTo(move.channel, record);
      else if (spaces) this.#space(move);
      // Leaving a subpage has set off its action, so the record is the first of a new page.
      if (this.#startedBy) {
        this.#moveFor(record);
        return;
      }
    }
    if (this.#index === ABOVE_FIRST_LINE) this.#goTo(0);
  }

  /** Spacing is not carried over to a new page. */
  #space(count: number): void {
    const { printLines, height } = this.#output.format;
    for (let left = count; left > 0 && !this.#startedBy; left--) {
      const next = printLines[this.#index + 1];
      if (!next || (next.isRelative && this.#y + next.y > height)) {
        this.#turnPage(0);
        return;
      }
      this.#goTo(this.#index + 1);
    }
  }

  #skipTo(channel: number, record: LineRecord): void {
    const { printLines, name, place, height } = this.#output.format;
    const current = printLines[this.#index];
    const first = printLines.findIndex((line) => line.channel === channel);
    if (first < 0 && channel !== 1) {
      throw new Hold(
        `${record.place} skips to channel ${channel}. Give a PRINTLINE of page format ${name} (${place}) that CHANNEL.`,
        { code: 'design-failed' },
      );
    }
    if (!this.#isLineUsed && (current?.channel === channel || (first < 0 && this.#index === 0))) return;
    const ahead = printLines.findIndex((line, at) => at > this.#index && line.channel === channel);
    const isNear = ahead >= 0 && printLines[ahead]?.subpage === current?.subpage;
    // A relative line can be used again further down the same subpage.
    const again = printLines.findIndex(
      (line) => line.channel === channel && line.isRelative && line.subpage === current?.subpage,
    );
    const index = !isNear && channel !== 1 && again >= 0 ? again : ahead;
    const target = printLines[index];
    if (!target || (target.isRelative && this.#y + target.y > height)) this.#turnPage(Math.max(0, first));
    else this.#goTo(index);
  }

  #turnPage(index: number): void {
    if (this.#endSubpage()) return;
    this.#startPage();
    this.#goTo(index);
  }

  #goTo(index: number): void {
    const { printLines } = this.#output.format;
    const [current, target] = [printLines[this.#index], printLines[index] as PrintLine];
    if (target.subpage !== current?.subpage) {
      if (this.#endSubpage()) return;
      const first = printLines.find(({ subpage }) => subpage === target.subpage) as PrintLine;
      if (first !== target) this.#y = first.y + (first.isRelative ? this.#y : 0);
    }
    this.#y = target.y + (target.isRelative ? this.#y : 0);
    this.#index = index;
    this.#isLineUsed = false;
  }

  /** Whether that set off an action. */
  #endSubpage(): boolean {
    const action = this.#afterSubpage;
    this.#subpage = [];
    this.#subpageStart = this.#output.marks.length;
    if (action) this.#act(action);
    return action !== undefined;
  }

  #startPage(): void {
    this.#output.eject();
    [this.#index, this.#y, this.#afterSubpage] = [ABOVE_FIRST_LINE, 0, undefined];
  }

  #act(action: Action): void {
    this.#startPage();
    this.#output.invoke(action);
    this.#tester.forget(action);
    this.#goTo(0);
    this.#startedBy = action;
  }
}

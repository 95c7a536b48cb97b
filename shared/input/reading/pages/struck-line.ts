import { type StyledSpan, type TextStyle, WIDE_FILLER } from '../../../page/drawing/grid-cells.ts';
import type { GridText } from '../../../page/model/page.ts';

const BOLD = 1;
const UNDERLINE = 2;

/** A line that is printed more than once, or with a style. Only such lines are held as cells. */
export class StruckLine {
  readonly #cells: string[];
  readonly #marks: number[] = [];

  constructor(text: string) {
    this.#cells = text.split('');
  }

  /** Prints `text` from index `start`, and gives back what fell on different characters. */
  strike(text: string, start: number, style: TextStyle | undefined): Omit<GridText, 'line'> | undefined {
    const cells = this.#cells;
    while (cells.length < start + text.length) cells.push(' ');
    const marks = (style?.bold ? BOLD : 0) | (style?.underline ? UNDERLINE : 0);
    const fresh = text.includes('_') ? this.#takeUnderlines(text, start) : text;
    let clashes = '';
    for (let index = 0; index < fresh.length; index++) {
      const at = start + index;
      const character = fresh.charAt(index);
      if (marks) this.#mark(at, marks);
      if (character === ' ') continue;
      if (cells[at] === '_' && character !== '_') this.#turnIntoUnderline(at);
      // Both halves of a wide character go the same way.
      const width = isSecondHalf(fresh.charAt(index + 1)) ? 2 : 1;
      const incoming = fresh.slice(index, index + width);
      const present = width === 1 ? cells[at] : `${cells[at]}${cells[at + 1]}`;
      if (present === incoming) this.#mark(at, BOLD);
      else if (present === ' ' || present === '  ') cells.splice(at, width, ...incoming.split(''));
      else clashes = clashes.padEnd(index) + incoming;
      if (width === 2) this.#mark(start + ++index, this.#marks[at] ?? 0);
    }
    const clashing = clashes.trimStart();
    return clashing ? { column: start + clashes.length - clashing.length + 1, text: clashing } : undefined;
  }

  text(): string {
    return this.#cells.join('').trimEnd();
  }

  spans(line: number): StyledSpan[] {
    const spans: StyledSpan[] = [];
    const marks = this.#marks;
    for (let start = 0, end = 1; start < marks.length; start = end++) {
      const mark = marks[start];
      if (!mark) continue;
      while (marks[end] === mark || this.#isGapInBold(end, mark)) end++;
      spans.push({
        line,
        column: start + 1,
        length: end - start,
        ...(mark & BOLD ? { bold: true } : {}),
        ...(mark & UNDERLINE ? { underline: true } : {}),
      });
    }
    return spans;
  }

  #isGapInBold(at: number, mark: number): boolean {
    return mark === BOLD && this.#cells[at] === ' ' && !this.#marks[at] && this.#marks[at + 1] === BOLD;
  }

  #mark(at: number, marks: number): void {
    if (marks) this.#marks[at] = (this.#marks[at] ?? 0) | marks;
  }

  /** A row of underscores that meets text underlines its gaps too, so that fields do not read `NET_PAY`. */
  #takeUnderlines(text: string, start: number): string {
    return text.replace(/_+/g, (row: string, index: number) => {
      const from = start + index;
      if (this.#cells.slice(from, from + row.length).every((cell) => cell === ' ' || cell === '_'))
        return row;
      for (let at = from; at < from + row.length; at++) this.#mark(at, UNDERLINE);
      return ' '.repeat(row.length);
    });
  }

  /** The same, where the underscores were printed first. */
  #turnIntoUnderline(hit: number): void {
    let at = hit;
    while (this.#cells[at - 1] === '_') at--;
    for (; this.#cells[at] === '_'; at++) {
      this.#cells[at] = ' ';
      this.#mark(at, UNDERLINE);
    }
  }
}

function isSecondHalf(unit: string): boolean {
  return unit === WIDE_FILLER || (unit >= '\uDC00' && unit <= '\uDFFF');
}

import type { Decimal } from './decimal.ts';
import { type DecimalMark, parseHostNumber } from './host-number.ts';

/** A value that is read once, however often it is compared. */
export interface Comparable {
  readonly text: string;
  /** Absent unless it is exactly one number. */
  readonly number?: Decimal | undefined;
}

/** Below zero if the first comes first, zero if neither does. */
export type Order<Value> = (one: Value, other: Value) => number;

export function comparable(text: string, decimalMark?: DecimalMark): Comparable {
  return { text, number: parseHostNumber(text, { decimalMark }) };
}

/** A total order: numbers first, by value, so that `1.0` equals `1`; then text. */
export function compareValues(
  one: Comparable,
  other: Comparable,
  texts: Order<string> = byCharacter,
): number {
  if (one.number && other.number) return compareNumbers(one.number, other.number);
  if (one.number || other.number) return one.number ? -1 : 1;
  return texts(one.text, other.text);
}

export function compareNumbers(one: Decimal, other: Decimal): number {
  return one.cmp(other);
}

/** By Unicode code point. That is the order of UTF-8 bytes, and so of a table's sort keys. */
export function byCharacter(one: string, other: string): number {
  if (one === other) return 0;
  let at = 0;
  while (one.charCodeAt(at) === other.charCodeAt(at)) at++;
  return Math.sign(rankAt(one, at) - rankAt(other, at));
}

/** Half of a surrogate pair stands for a character above all those that need no pair. */
function rankAt(text: string, at: number): number {
  if (at >= text.length) return -1;
  const unit = text.charCodeAt(at);
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit;
}

/** As in a dictionary: `a`, `Ä`, `B`. */
export const byAlphabet: Order<string> = collated({});

/** As `byAlphabet`, but `Part 9` comes before `Part 10`. */
export const byAlphabetAndDigits: Order<string> = collated({ numeric: true });

/** A collator is slow to make, so it waits for its first use. */
function collated(options: Intl.CollatorOptions): Order<string> {
  let collator: Intl.Collator | undefined;
  return (one, other) => {
    collator ??= new Intl.Collator('en', options);
    return collator.compare(one, other);
  };
}

/** The order of lists of values, in which each later value decides only between equals. */
export function compareLists(
  one: readonly Comparable[],
  other: readonly Comparable[],
  keys: readonly { readonly descending: boolean }[],
  texts?: Order<string>,
): number {
  for (const [at, { descending }] of keys.entries()) {
    const order = compareValues(one[at] ?? BLANK, other[at] ?? BLANK, texts);
    if (order !== 0) return descending ? -order : order;
  }
  return 0;
}

const BLANK: Comparable = { text: '' };

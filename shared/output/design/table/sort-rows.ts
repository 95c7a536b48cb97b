import { type DecimalMark, parseHostNumber } from '../../../base/values/host-number.ts';
import type { FoundRow } from '../rows.ts';

const COLLATOR = new Intl.Collator('en');

/** A field sorts as numbers if all its values are numbers, else as text. Equal rows keep their order. */
export function sortRows(
  rows: readonly FoundRow[],
  keys: readonly { by: string; descending: boolean }[],
  decimalMark?: DecimalMark,
): FoundRow[] {
  const kept = rows.filter(({ blank }) => !blank);
  const comparisons = keys.map(({ by, descending }) => {
    const texts = kept.map(({ row }) => `${row[by]}`);
    const numbers = texts.map((text) => parseHostNumber(text || '0', { decimalMark }));
    const numeric = !numbers.includes(undefined);
    return (one: number, other: number): number =>
      (descending ? -1 : 1) *
      (numeric
        ? (numbers[one]?.cmp(numbers[other] ?? 0) ?? 0)
        : COLLATOR.compare(texts[one] ?? '', texts[other] ?? ''));
  });
  return [...kept.entries()]
    .sort(([one], [other]) => comparisons.reduce((order, compare) => order || compare(one, other), 0))
    .map(([, row]) => row);
}

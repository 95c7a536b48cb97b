import {
  byAlphabet,
  type Comparable,
  comparable,
  compareLists,
} from '../../../base/values/compare-values.ts';
import type { DecimalMark } from '../../../base/values/host-number.ts';
import type { FoundRow } from '../rows.ts';

/** A field sorts as numbers if all its values are numbers, else as text. Equal rows keep their order. */
export function sortRows(
  rows: readonly FoundRow[],
  keys: readonly { by: string; descending: boolean }[],
  decimalMark?: DecimalMark,
): FoundRow[] {
  const kept = rows.filter(({ blank }) => !blank).map((found) => ({ found, values: [] as Comparable[] }));
  for (const { by } of keys) {
    const texts = kept.map(({ found }) => `${found.row[by]}`);
    const numbers = texts.map((text) => comparable(text || '0', decimalMark));
    const column = numbers.every(({ number }) => number) ? numbers : texts.map((text) => ({ text }));
    for (const [at, value] of column.entries()) kept[at]?.values.push(value);
  }
  return kept
    .sort((one, other) => compareLists(one.values, other.values, keys, byAlphabet))
    .map(({ found }) => found);
}

import { type Comparable, compareValues } from '../../values/compare-values.ts';
import type { DecimalMark } from '../../values/host-number.ts';
import { readingsOfValue } from '../figure.ts';
import { textOf } from '../text-of.ts';
import type { Filters } from './filter.ts';

function keyOf(value: unknown, decimalMark: DecimalMark | undefined): Comparable {
  const [reading, rival] = readingsOfValue(value, decimalMark);
  return { text: textOf(value), number: rival ? undefined : reading?.value };
}

export const LIST_FILTERS: Filters = {
  // Liquid's own puts "10" before "9".
  sort: {
    parameters: ['property?'],
    apply(value, { parameters: [property], dialect, builtIn }) {
      const items = builtIn('concat', value, []) as unknown[];
      const keys = property ? (builtIn('map', items, property) as unknown[]) : items;
      const read = items.map((item, at) => ({
        item,
        isMissing: Number(keys[at] === undefined || keys[at] === null),
        key: keyOf(keys[at], dialect.decimalMark),
      }));
      return read
        .sort((one, other) => one.isMissing - other.isMissing || compareValues(one.key, other.key))
        .map(({ item }) => item);
    },
  },
};

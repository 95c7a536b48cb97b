import { Hold } from '../../base/faults/hold.ts';
import type { Place } from '../../base/settings/place.ts';
import { dialectOf } from '../../base/templates/dialect.ts';
import { Figure, numberOf } from '../../base/templates/figure.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { Decimal } from '../../base/values/decimal.ts';

export const NO_AMOUNT = new Figure(new Decimal(0));

/** It keeps the decimals of its parts: 12.50 and 1 make 13.50. */
export function addAmounts(one: Figure, other: Figure): Figure {
  return new Figure(one.value.plus(other.value), Math.max(one.decimals, other.decimals));
}

/** Reads numbers as hosts print them; a blank is 0. The reader throws `Hold` for anything else. */
export function amountReader(vocabulary: Vocabulary, place: Place): (value: unknown) => Figure {
  const { decimalMark } = dialectOf(vocabulary);
  return (given) => {
    try {
      const { value, decimals } = numberOf(given, decimalMark);
      return new Figure(value, decimals);
    } catch (error) {
      throw error instanceof Hold ? new Hold(place.describe(`${error.message}.`), { cause: error }) : error;
    }
  };
}

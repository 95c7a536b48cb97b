import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  byAlphabet,
  byAlphabetAndDigits,
  byCharacter,
  comparable,
  compareLists,
  compareNumbers,
  compareValues,
} from '../../../shared/base/values/compare-values.ts';
import { Decimal } from '../../../shared/base/values/decimal.ts';
import { sortableNumber, VALUE_END } from '../../../shared/delivery/archive/search/index-rows.ts';

const RUNS = { seed: 14, numRuns: 500 };
const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });
const words = textOf('a', 'A', 'ä', 'B', ' ', '1', '9', '\uffe5', '😀', '𠮷');
const values = fc.oneof(
  textOf(...'0019.,-'),
  words,
  fc.constantFrom('1.234', '1,234', '12.00CR', '(7)', '1.0'),
);
const sorted = (texts: string[], mark?: '.' | ',') =>
  texts
    .map((text) => comparable(text, mark))
    .sort(compareValues)
    .map(({ text }) => text);

describe.each(Object.entries({ byCharacter, byAlphabet, byAlphabetAndDigits }))(
  'with text %s',
  (_, texts) => {
    it('is a total order', () => {
      const marks = fc.constantFrom(undefined, '.' as const, ',' as const);
      fc.assert(
        fc.property(fc.array(fc.tuple(values, marks), { minLength: 3, maxLength: 8 }), (given) => {
          const list = given.map(([text, mark]) => comparable(text, mark));
          const order = list.map((a) => list.map((b) => Math.sign(compareValues(a, b, texts))));
          const places = [...list.keys()];
          return places.every((a) =>
            places.every(
              (b) =>
                order[a]![b]! + order[b]![a]! === 0 &&
                places.every((c) => order[a]![b]! > 0 || order[b]![c]! > 0 || order[a]![c]! <= 0),
            ),
          );
        }),
        RUNS,
      );
    });
  },
);

it('reads numbers by the decimal mark, and puts them before text', () => {
  expect(sorted(['2.000.000', 'n/a', '12.500', '999', '1.234', '5,50-'], ',')).toEqual([
    '5,50-',
    '999',
    '1.234',
    '12.500',
    '2.000.000',
    'n/a',
  ]);
  expect(sorted(['999', '12.500', '1.234'], '.')).toEqual(['1.234', '12.500', '999']);
});

it('tells apart numbers that are the same as floats', () => {
  expect(sorted(['9007199254740993', '9007199254740992'])).toEqual(['9007199254740992', '9007199254740993']);
});

it('lets a later value decide between equal numbers', () => {
  const [one, other] = [
    ['1.0', 'a'],
    ['1', 'b'],
  ].map((texts) => texts.map((text) => comparable(text)));
  expect(compareLists(one!, other!, [{ descending: false }, { descending: false }])).toBe(-1);
  expect(compareLists(one!, other!, [{ descending: false }, { descending: true }])).toBe(1);
});

it('agrees with the order in which the archive index is stored', () => {
  const asStored = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));
  fc.assert(
    fc.property(words, words, (a, b) => byCharacter(a, b) === asStored(a, b)),
    RUNS,
  );
  const numbers = fc.stringMatching(/^-?\d{1,4}(\.\d{1,3})?$/);
  const key = (number: string) => sortableNumber(number) + VALUE_END;
  fc.assert(
    fc.property(
      numbers,
      numbers,
      (a, b) => compareNumbers(new Decimal(a), new Decimal(b)) === asStored(key(a), key(b)),
    ),
    RUNS,
  );
});

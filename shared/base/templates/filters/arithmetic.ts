import { Hold } from '../../faults/hold.ts';
import { compareNumbers } from '../../values/compare-values.ts';
import { Decimal, MAX_DECIMALS } from '../../values/decimal.ts';
import { figure, numberOf, readingsOfValue } from '../figure.ts';
import { isBlank, textOf } from '../text-of.ts';
import { choice, type Filter, type Filters, wholeNumber } from './filter.ts';

const MAX_DIGITS = 200;
const POSITIVE_ZONES = '{ABCDEFGHI';
const NEGATIVE_ZONES = '}JKLMNOPQR';

/** The result keeps the decimals of its operands: 12.50 plus 1 is 13.50. */
function binary(compute: (left: Decimal, right: Decimal) => Decimal): Filter {
  return {
    parameters: ['number'],
    apply(value, { parameters, dialect }) {
      const left = numberOf(value, dialect.decimalMark);
      const right = numberOf(parameters[0], dialect.decimalMark);
      const result = compute(left.value, right.value);
      if (result.c.length + Math.abs(result.e) > MAX_DIGITS)
        throw new Hold(`a result has more than ${MAX_DIGITS} digits. Round it on the way`, {
          code: 'value-invalid',
        });
      return figure(result, Math.max(left.decimals, right.decimals));
    },
  };
}

function rounding(round: (value: Decimal, decimals: number) => Decimal): Filter {
  return {
    parameters: ['decimals?'],
    apply(value, { parameters, dialect }) {
      const decimals = wholeNumber(parameters[0] ?? 0, 'decimals', -MAX_DECIMALS, MAX_DECIMALS);
      return figure(round(numberOf(value, dialect.decimalMark).value, decimals), decimals);
    },
  };
}

function divisor(value: Decimal): Decimal {
  if (value.eq(0))
    throw new Hold('it divides by zero. Test the divisor first, with {% if %} or when:', {
      code: 'value-invalid',
    });
  return value;
}

function withImpliedDecimals(digits: Decimal, decimals: number): unknown {
  return figure(digits.times(`1e-${decimals}`), decimals);
}

export const ARITHMETIC_FILTERS: Filters = {
  plus: binary((left, right) => left.plus(right)),
  minus: binary((left, right) => left.minus(right)),
  times: binary((left, right) => left.times(right)),
  divided_by: binary((left, right) => left.div(divisor(right))),
  modulo: binary((left, right) => left.mod(divisor(right)).plus(right).mod(right)),
  percent: binary((left, right) => left.times(right).times('0.01')),
  at_least: binary((left, right) => (compareNumbers(left, right) < 0 ? right : left)),
  at_most: binary((left, right) => (compareNumbers(left, right) > 0 ? right : left)),
  round: rounding((value, decimals) => value.round(decimals)),
  round_down: rounding((value, decimals) => value.round(decimals, Decimal.roundDown)),
  floor: rounding((value, decimals) =>
    value.round(decimals, value.lt(0) ? Decimal.roundUp : Decimal.roundDown),
  ),
  ceil: rounding((value, decimals) =>
    value.round(decimals, value.lt(0) ? Decimal.roundDown : Decimal.roundUp),
  ),
  abs: {
    apply(value, { dialect }) {
      const reading = numberOf(value, dialect.decimalMark);
      return figure(reading.value.abs(), reading.decimals);
    },
  },
  sum: {
    parameters: ['property?'],
    apply(list, { parameters: [property], dialect, builtIn }) {
      const items = [property === undefined ? list : builtIn('map', list, property)].flat();
      const readings = items.map((item) => numberOf(item, dialect.decimalMark));
      return figure(
        readings.reduce((total, { value }) => total.plus(value), new Decimal(0)),
        readings.reduce((most, { decimals }) => Math.max(most, decimals), 0),
      );
    },
  },
  number: {
    parameters: ['decimal mark?'],
    options: ['implied'],
    apply(value, { parameters: [mark], options, dialect }) {
      const decimalMark =
        mark === undefined
          ? dialect.decimalMark
          : choice(mark, 'The decimal mark', { '.': '.', ',': ',' } as const);
      const implied = wholeNumber(options.implied ?? 0, 'implied', 0, MAX_DECIMALS);
      const reading = numberOf(value, decimalMark);
      return reading.decimals > 0
        ? figure(reading.value, reading.decimals)
        : withImpliedDecimals(reading.value, implied);
    },
  },
  zoned: {
    parameters: ['decimals?'],
    apply(value, { parameters }) {
      const decimals = wholeNumber(parameters[0] ?? 0, 'decimals', 0, MAX_DECIMALS);
      const text = textOf(value).trim() || '0';
      if (!/^\d{0,62}[\d{}A-R]$/.test(text))
        throw new Hold(`"${text}" is not a zoned number. Check the field's position`, {
          code: 'value-invalid',
        });
      const last = text.slice(-1);
      const zone = Math.max(POSITIVE_ZONES.indexOf(last), NEGATIVE_ZONES.indexOf(last));
      const digits = new Decimal(text.slice(0, -1) + (zone < 0 ? last : zone));
      return withImpliedDecimals(NEGATIVE_ZONES.includes(last) ? digits.neg() : digits, decimals);
    },
  },
  is_number: {
    apply: (value, { dialect }) => !isBlank(value) && readingsOfValue(value, dialect.decimalMark).length > 0,
  },
};

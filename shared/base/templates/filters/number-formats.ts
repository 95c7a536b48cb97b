import { LRUCache } from 'lru-cache';
import { type Decimal, MAX_DECIMALS } from '../../values/decimal.ts';
import { numberOf } from '../figure.ts';
import { isBlank, textOf } from '../text-of.ts';
import { choice, type FilterCall, FilterMistake, type Filters, localeOf, wholeNumber } from './filter.ts';

const NEGATIVES: Readonly<Record<string, ((text: string) => string) | undefined>> = {
  leading: undefined,
  trailing: (text) => `${text}-`,
  CR: (text) => `${text} CR`,
  parentheses: (text) => `(${text})`,
};
const OPTIONS = ['locale', 'negative', 'group', 'mark', 'zero'];
const formats = new LRUCache<string, Intl.NumberFormat>({ max: 500 });

function formatFor(locale: string, decimals: number | undefined, currency?: string): Intl.NumberFormat {
  const key = `${locale} ${decimals} ${currency}`;
  let format = formats.get(key);
  if (!format) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    const style = currency ? ({ style: 'currency', currency } as const) : {};
    format = new Intl.NumberFormat(locale, { ...digits, ...style, signDisplay: 'negative' });
    formats.set(key, format);
  }
  return format;
}

function write(value: unknown, call: FilterCall, formatOf: (printed: number) => Intl.NumberFormat): string {
  const { negative = 'leading', group, mark, zero } = call.options;
  const markNegative = choice(negative, 'negative', NEGATIVES);
  const reading = numberOf(value, call.dialect.decimalMark);
  const format = formatOf(Math.min(reading.decimals, MAX_DECIMALS));
  if (isBlank(value)) return '';
  if (zero !== undefined && reading.value.eq(0)) return textOf(zero);
  const digits = (number: Decimal): string => {
    // Given as text, the digits are formatted exactly, and rounded half up.
    const exact = number.toFixed() as `${number}`;
    if (group === undefined && mark === undefined) return format.format(exact);
    const own: Readonly<Record<string, unknown>> = { group, decimal: mark };
    return format
      .formatToParts(exact as unknown as number)
      .map((part) => textOf(own[part.type] ?? part.value))
      .join('');
  };
  let text = digits(reading.value);
  if (markNegative && reading.value.lt(0)) {
    const unsigned = digits(reading.value.abs());
    if (unsigned !== text) text = markNegative(unsigned);
  }
  // Few fonts have the narrow space that French groups digits with.
  return text.replaceAll('\u202f', '\u00a0');
}

function decimalsOf(parameter: unknown): number | undefined {
  return parameter === undefined ? undefined : wholeNumber(parameter, 'decimals', 0, MAX_DECIMALS);
}

export const NUMBER_FORMAT_FILTERS: Filters = {
  format_number: {
    parameters: ['decimals?'],
    options: OPTIONS,
    apply: (value, call) =>
      write(value, call, (printed) => formatFor(localeOf(call), decimalsOf(call.parameters[0]) ?? printed)),
  },
  money: {
    parameters: ['currency?'],
    options: [...OPTIONS, 'decimals'],
    apply(value, call) {
      const currency = call.parameters.length > 0 ? textOf(call.parameters[0]).trim() : undefined;
      if (currency !== undefined && !/^[A-Za-z]{3}$/.test(currency))
        throw new FilterMistake(`"${currency}" is not a currency code. Use three letters, such as EUR`);
      const decimals = decimalsOf(call.options.decimals) ?? (currency ? undefined : 2);
      return write(value, call, () => formatFor(localeOf(call), decimals, currency));
    },
  },
};

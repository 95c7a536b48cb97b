import { Decimal } from './decimal.ts';

export type DecimalMark = '.' | ',';

export interface HostNumberOptions {
  /** Omitted: either, wherever the text itself shows which. */
  readonly decimalMark?: DecimalMark | undefined;
}

/** A number, and how many decimals it was printed with. */
export interface Reading {
  readonly value: Decimal;
  readonly decimals: number;
}

const MAX_LENGTH = 80;
const UNGROUPED = /^-?(?:\d+|\d+\.\d{1,2})$/;
const SIGN = /^[-+−]|(?:[-+−]|CR|DR|DB)$/i;
const CURRENCY_SIGN = /^(?:[A-Z]{0,3}\p{Sc}|Fr\.|kr\.?|zł|Kč)|(?:\p{Sc}|kr\.?|zł|Kč|%)$/u;
const CURRENCY_CODE = /^[A-Z]{3}(?![A-Za-z])|(?<![A-Za-z])[A-Z]{3}$/;
// Groups are of three digits, or of two as in India; only one kind of separator occurs in a number.
const DIGITS: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^(\d*|[1-9]\d{0,2}([,'’ \u00a0\u202f])(?:\d{3}\2)*\d{3}|[1-9]\d?,(?:\d\d,)+\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.'’ \u00a0\u202f])(?:\d{3}\2)*\d{3})(?:,(\d*))?$/,
};
let currencyCodes: ReadonlySet<string> | undefined;

/** `1,234.50-`, `12.00CR`, `(7.50)`, `$***5.00`, `1.234,50 EUR`. Nothing for other text, or if it reads two ways. */
export function parseHostNumber(text: string, options: HostNumberOptions = {}): Decimal | undefined {
  const readings = readingsOf(text, options.decimalMark);
  return readings.length === 1 ? readings[0]?.value : undefined;
}

/** Every number that the text may mean: none, one, or two for the likes of `1,234`. */
export function readingsOf(text: string, decimalMark?: DecimalMark): Reading[] {
  const trimmed = text.trim();
  if (trimmed.length > MAX_LENGTH) return [];
  if (decimalMark !== ',' && UNGROUPED.test(trimmed)) {
    const point = trimmed.indexOf('.');
    return [{ value: new Decimal(trimmed), decimals: point < 0 ? 0 : trimmed.length - point - 1 }];
  }
  const bare = /\d/.test(trimmed) ? undecorate(trimmed) : undefined;
  if (!bare) return [];
  const readings: Reading[] = [];
  for (const mark of decimalMark ? [decimalMark] : (['.', ','] as const)) {
    const [, whole, , fraction = ''] = DIGITS[mark].exec(bare.digits) ?? [];
    if (whole === undefined) continue;
    const value = new Decimal(`${bare.negative ? '-' : ''}0${whole.replace(/\D/g, '')}.${fraction}0`);
    if (!readings[0]?.value.eq(value)) readings.push({ value, decimals: fraction.length });
  }
  return readings;
}

/** Peels off one sign and one currency, in any order, and the asterisks that protect a cheque's amount. */
function undecorate(text: string): { digits: string; negative: boolean } | undefined {
  let digits = text;
  let sign: string | undefined;
  let currency: string | undefined;
  for (;;) {
    digits = digits.replace(/^[*\s]+/, '').trimEnd();
    if (/^[\d.,](?:.*[\d.,])?$/.test(digits) && !/[a-z]/.test(digits))
      return { digits, negative: sign !== undefined && /^(?:[-−(]|CR)$/i.test(sign) };
    const currencyHere = currency === undefined ? currencyIn(digits) : undefined;
    if (currencyHere) {
      currency = currencyHere[0];
      digits = without(digits, currencyHere);
    } else if (sign !== undefined) return undefined;
    else if (/^\(.*\)$/.test(digits)) [sign, digits] = ['(', digits.slice(1, -1)];
    else {
      const signHere = SIGN.exec(digits);
      if (!signHere) return undefined;
      [sign, digits] = [signHere[0], without(digits, signHere)];
    }
  }
}

function currencyIn(text: string): RegExpExecArray | undefined {
  const code = CURRENCY_CODE.exec(text);
  if (code) {
    currencyCodes ??= new Set(Intl.supportedValuesOf('currency'));
    if (currencyCodes.has(code[0])) return code;
  }
  return CURRENCY_SIGN.exec(text) ?? undefined;
}

function without(text: string, match: RegExpExecArray): string {
  return text.slice(0, match.index) + text.slice(match.index + match[0].length);
}

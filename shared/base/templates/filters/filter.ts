import { FanfoldError, type FaultOptions } from '../../faults/fanfold-error.ts';
import { suggestion } from '../../text/closest.ts';
import { DEFAULT_LOCALE, type Dialect, isLocale } from '../dialect.ts';
import { textOf } from '../text-of.ts';

export interface FilterCall {
  /** `| round: 2` */
  readonly parameters: readonly unknown[];
  /** `| money: locale: "de-DE"` */
  readonly options: Readonly<Record<string, unknown>>;
  readonly dialect: Dialect;
  /** Another value that the template can see. */
  read(...path: string[]): unknown;
  /** Liquid's own filter of that name. */
  builtIn(name: string, ...values: unknown[]): unknown;
}

export interface Filter {
  /** Their names; a `?` marks one that may be left out, and `...` any number. */
  readonly parameters?: readonly string[];
  readonly options?: readonly string[];
  /** Checks its parameters first, even for a blank value: that is how `fanfold check` finds a wrong one. */
  apply(value: unknown, call: FilterCall): unknown;
}

export type Filters = Readonly<Record<string, Filter>>;

/** A filter is used wrongly, whatever the document. */
export class FilterMistake extends FanfoldError {
  override readonly name: string = 'FilterMistake';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'config-invalid');
  }
}

export function wholeNumber(value: unknown, name: string, least: number, most: number): number {
  const text = textOf(value).trim();
  if (/^[-+]?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new FilterMistake(`${name} must be a whole number from ${least} to ${most}, not "${text}"`);
}

export function choice<Value>(value: unknown, name: string, choices: Readonly<Record<string, Value>>): Value {
  const text = textOf(value);
  if (Object.hasOwn(choices, text)) return choices[text] as Value;
  throw new FilterMistake(`${name} cannot be "${text}". ${suggestion(text, Object.keys(choices))}`);
}

const knownLocales = new Set([DEFAULT_LOCALE]);

/** A blank option, as from a table's empty cell, gives the configuration's. */
export function localeOf({ options, dialect }: FilterCall): string {
  const locale = textOf(options.locale).replace('_', '-') || (dialect.locale ?? DEFAULT_LOCALE);
  if (!knownLocales.has(locale) && !isLocale(locale))
    throw new FilterMistake(`"${locale}" is not a locale. Name one such as de-DE or en-GB`);
  knownLocales.add(locale);
  return locale;
}

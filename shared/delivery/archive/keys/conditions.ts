import { UsageError } from '../../../base/faults/usage-error.ts';
import { wildcard } from '../../../base/text/wildcard.ts';
import { byCharacter, compareNumbers } from '../../../base/values/compare-values.ts';
import { Decimal } from '../../../base/values/decimal.ts';
import type { KeySettings } from '../archive-settings.ts';
import { type Keys, own } from '../archived-document.ts';
import { keyPartition, numberPartition, sortableNumber, VALUE_END } from '../search/index-rows.ts';
import {
  type ArchiveRules,
  cleanText,
  folded,
  PLAIN_NUMBER,
  typedReadings,
  typeNamed,
} from './key-values.ts';

/** A text is an exact value. Case never matters. Ranges are inclusive. */
export type KeyCondition =
  | string
  | { readonly anyOf: readonly string[] }
  | { readonly prefix: string }
  /** With `*` and `?`. */
  | { readonly pattern: string }
  | { readonly from?: string | undefined; readonly to?: string | undefined };

/** A condition, and the stretches of the index that hold everything that meets it. */
export interface KeyTest {
  holds(keys: Keys): boolean;
  /** Each is one value's rows, so in order of time. */
  readonly exact?: readonly { readonly partition: string; readonly prefix: string }[];
  /** In order of value. */
  readonly spread?: { readonly partition: string; readonly from: string; readonly to: string };
}

const LAST = '\u{10FFFF}';
const AFTER_VALUE = '\u0002';
const MAX_ALTERNATIVES = 100;

/** `4711`, `47*`, `S?37`, `1..20`, `2027-01-01..`, `a|b`; `=` in front takes the rest as it stands. */
export function parseCondition(text: string): KeyCondition {
  if (text.startsWith('=')) return text.slice(1);
  if (text.includes('|')) return { anyOf: text.split('|') };
  const [, from, to] = /^(.*?)\.\.(.*)$/s.exec(text) ?? [];
  if (from || to) return { from: from || undefined, to: to || undefined };
  return /[*?]/.test(text) ? { pattern: text } : text;
}

/** Throws `UsageError` for a value that the key cannot have. */
export function compileKeyTest(
  rules: ArchiveRules,
  type: string,
  name: string,
  wanted: KeyCondition,
): KeyTest {
  const settings: KeySettings | undefined = own(typeNamed(rules, type).keys, name);
  const readings = (text: string): string[] =>
    typedReadings(name, text, settings, rules.decimalMark).map((one = '') => folded(one));
  const readBound = (text: string): string => {
    const [one = '', other] = readings(text);
    if (other === undefined) return one;
    throw new UsageError(
      `In a range of "${name}", ${one} is not clear. Write ${other} or ${one.replace('.', ',')}.`,
    );
  };
  const partition = keyPartition(type, name);
  const on =
    (test: (value: string) => boolean) =>
    (keys: Keys): boolean => {
      const value = own(keys, name);
      return value !== undefined && test(folded(value));
    };

  if (typeof wanted === 'string' || 'anyOf' in wanted) {
    const given = typeof wanted === 'string' ? [wanted] : wanted.anyOf;
    if (given.length > MAX_ALTERNATIVES)
      throw new UsageError(`The key "${name}" is given more than ${MAX_ALTERNATIVES} values.`);
    // As typed too: a document stored before the key was declared has it as it was printed.
    const values = new Set(given.flatMap((text) => [...readings(text), folded(cleanText(name, text))]));
    return {
      holds: on((value) => values.has(value)),
      exact: [...values].map((value) => ({ partition, prefix: value + VALUE_END })),
    };
  }
  if ('prefix' in wanted || 'pattern' in wanted) {
    const text = folded(cleanText(name, 'prefix' in wanted ? wanted.prefix : wanted.pattern));
    const start = 'prefix' in wanted ? text : text.replace(/[*?].*/s, '');
    return {
      holds: on('prefix' in wanted ? (value) => value.startsWith(text) : wildcard(text)),
      spread: { partition, from: start, to: start + LAST },
    };
  }
  const [from, to] = [wanted.from, wanted.to].map((bound) => (bound?.trim() ? readBound(bound) : undefined));
  const numeric =
    [from, to].every((bound) => bound === undefined || PLAIN_NUMBER.test(bound)) && (from ?? to);
  const compare = (a: string, b: string): number =>
    numeric ? compareNumbers(new Decimal(a), new Decimal(b)) : byCharacter(a, b);
  if (from && to && compare(from, to) > 0)
    throw new UsageError(`The range of "${name}" ends before it starts. Write the lower value first.`);
  const sortable = numeric ? sortableNumber : (value: string): string => value;
  return {
    holds: on(
      (value) =>
        (!numeric || PLAIN_NUMBER.test(value)) &&
        (!from || compare(value, from) >= 0) &&
        (!to || compare(value, to) <= 0),
    ),
    spread: {
      partition: numeric ? numberPartition(type, name) : partition,
      from: from ? sortable(from) : '',
      to: to ? sortable(to) + AFTER_VALUE : LAST,
    },
  };
}

import { UsageError } from '../../../base/faults/usage-error.ts';
import { suggestion } from '../../../base/text/closest.ts';
import { hostDateReader } from '../../../base/values/host-date.ts';
import { type DecimalMark, parseHostNumber } from '../../../base/values/host-number.ts';
import {
  type ArchiveSettings,
  KEY_NAME,
  type KeySettings,
  MAX_KEYS,
  type TypeSettings,
} from '../archive-settings.ts';
import { type Keys, own } from '../archived-document.ts';

/** The part of `fanfold.yaml` that the archive follows. */
export interface ArchiveRules {
  readonly archive?: ArchiveSettings | undefined;
  readonly decimalMark?: DecimalMark | undefined;
  readonly timeZone?: string | undefined;
}

/** A value is part of a sort key, which has 1,024 bytes. */
const MAX_KEY_CHARACTERS = 200;
export const PLAIN_NUMBER = /^-?\d{1,40}(?:\.\d{1,40})?$/;
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;

export const typeNamed = (rules: ArchiveRules, type: string): TypeSettings =>
  own(rules.archive?.types, type) ?? {};

/** Searches and unique keys ignore case. */
export const folded = (value: string): string => value.toLowerCase();

export function cleanText(name: string, given: string): string {
  const text = given
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
  if (text.length <= MAX_KEY_CHARACTERS) return text;
  throw new UsageError(`The key "${name}" has ${text.length} characters; the most is ${MAX_KEY_CHARACTERS}.`);
}

/** A value in the one form in which it is stored. Throws `UsageError`. */
export function keyValue(
  name: string,
  given: string,
  key: KeySettings = {},
  decimalMark?: DecimalMark,
): string {
  const text = cleanText(name, given);
  if (text === '' || (key.type ?? 'text') === 'text') return text;
  if (key.type === 'date') {
    const date = hostDateReader(ISO_DAY.test(text) ? 'ISO' : (key.format ?? 'ISO'))?.(text);
    if (date !== undefined) return date;
    const advice = key.format
      ? `as ${key.format} or 2027-03-31`
      : 'as 2027-03-31, or give the key a "format"';
    throw new UsageError(`The key "${name}" is "${text}", which is not a date. Write it ${advice}.`);
  }
  const number = parseHostNumber(text, { decimalMark })?.toFixed() ?? '';
  if (PLAIN_NUMBER.test(number) && (key.type === 'number' || !number.includes('.'))) return number;
  const wanted = key.type === 'number' ? 'clearly a number' : 'a whole number';
  throw new UsageError(`The key "${name}" is "${text}", which is not ${wanted}.`);
}

/** As `keyValue`, for what a person types: a number as the archive shows it is always understood. */
export function typedValue(
  name: string,
  given: string,
  key?: KeySettings,
  decimalMark?: DecimalMark,
): string {
  return typedReadings(name, given, key, decimalMark)[0];
}

/** There are two where the archive and the spool write different numbers alike: `1.234` with a decimal comma. */
export function typedReadings(
  name: string,
  given: string,
  key?: KeySettings,
  decimalMark?: DecimalMark,
): readonly [string, string?] {
  const text = given.trim();
  if (!PLAIN_NUMBER.test(text)) return [keyValue(name, given, key, decimalMark)];
  const isAlsoPrinted = decimalMark === ',' && text.includes('.') && parseHostNumber(text, { decimalMark });
  if (!isAlsoPrinted) return [keyValue(name, given, key, '.')];
  const printed = keyValue(name, given, key, decimalMark);
  // The archive shows no zero at the end of a fraction.
  return key?.type === 'number' && !text.endsWith('0')
    ? [keyValue(name, given, key, '.'), printed]
    : [printed];
}

export function checkKeyName(type: string, { keys }: TypeSettings, name: string): void {
  if (!KEY_NAME.test(name)) {
    throw new UsageError(
      `${JSON.stringify(name.slice(0, 80))} cannot name a key. Use letters, digits and _, and start with a letter.`,
    );
  }
  if (keys && !Object.hasOwn(keys, name))
    throw new UsageError(`The type "${type}" has no key "${name}". ${suggestion(name, Object.keys(keys))}`);
}

/** `given` laid over `kept`, as the type wants them. A blank value removes a key. Throws `UsageError`. */
export function checkedKeys(
  rules: ArchiveRules,
  type: string,
  given: Keys,
  { kept = {}, read = typedValue }: { kept?: Keys; read?: typeof keyValue } = {},
): Keys {
  const settings = typeNamed(rules, type);
  const keys = new Map(Object.entries(kept));
  for (const [name, text] of Object.entries(given)) {
    if (!keys.has(name) || text.trim() !== '') checkKeyName(type, settings, name);
    const value = read(name, text, own(settings.keys, name), rules.decimalMark);
    if (value === '') keys.delete(name);
    else keys.set(name, value);
  }
  const [missing] =
    Object.entries(settings.keys ?? {}).find(([name, key]) => key.required && !keys.has(name)) ?? [];
  if (missing) throw new UsageError(`The type "${type}" requires the key "${missing}", but it is blank.`);
  if (keys.size > MAX_KEYS)
    throw new UsageError(`A document has at most ${MAX_KEYS} keys, not ${keys.size}.`);
  return Object.fromEntries(keys);
}

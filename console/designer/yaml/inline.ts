import { parse } from 'yaml';
import { WrittenNumber } from './written-number.ts';

const PLAIN = /^[\p{L}\d][\p{L}\d _./@-]*$/u;
/** Editors break or hide these, and the engine takes a no-break space at the start of a line for a blank. */
const UNSEEN = /[\u007f-\u00a0\u2028\u2029\ufeff\ufffe\uffff]/g;

/** A value on one line, safe both in a block and between brackets. */
export function inline(value: unknown): string {
  if (value instanceof WrittenNumber) return value.source;
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (isRecord(value)) {
    const pairs = entriesOf(value).map(([key, inner]) => `${inline(key)}: ${inline(inner)}`);
    return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
  }
  return typeof value === 'string' && PLAIN.test(value) && parse(value) === value
    ? value
    : JSON.stringify(value ?? null).replace(
        UNSEEN,
        (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
}

/** A value for people to read: text bare, and anything else as the file spells it. */
export const asWritten = (value: unknown): string =>
  typeof value === 'string' ? value : value === undefined || value === null ? '' : inline(value);

const WIDTH = 100;

/** A value as lines at the left margin: on one line where it fits, as people write it. */
export function block(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => itemLines(item));
  if (!isRecord(value)) return [inline(value)];
  return entriesOf(value).flatMap(([key, inner]) => {
    const isList = Array.isArray(inner) && inner.some(isRecord);
    const line = `${inline(key)}: ${inline(inner)}`;
    if (!hasParts(inner) || !(isList || line.length > WIDTH)) return [line];
    return [`${inline(key)}:`, ...block(inner).map((text) => `  ${text}`)];
  });
}

export function itemLines(item: unknown): string[] {
  const isShort =
    !isRecord(item) ||
    (entriesOf(item).every(([, inner]) => !hasParts(inner)) && inline(item).length < WIDTH);
  return (isShort ? [inline(item)] : block(item)).map((text, at) => `${at === 0 ? '-' : ' '} ${text}`);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof WrittenNumber);

const hasParts = (value: unknown): boolean => Array.isArray(value) || isRecord(value);

const entriesOf = (record: object): [string, unknown][] =>
  Object.entries(record).filter(([, value]) => value !== undefined);

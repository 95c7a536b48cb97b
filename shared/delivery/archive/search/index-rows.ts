import { Decimal } from '../../../base/values/decimal.ts';
import { Records } from '../../../ports/records.ts';
import type { RowKey, Table } from '../../../ports/table.ts';
import { type ArchivedDocument, type Keys, positionOf } from '../archived-document.ts';
import { folded, PLAIN_NUMBER } from '../keys/key-values.ts';

/*
 *   partition                   sort              finds
 *   archive#ID                  document          the record, which alone is the truth
 *   archive-time#TYPE           POSITION          a type's documents, in order of time
 *   archive-key#TYPE#KEY        value POSITION    a value, a prefix, or a range of texts or dates
 *   archive-number#TYPE#KEY     number POSITION   a range of numbers
 *   archive-job#JOB             POSITION          what still needs a job's original
 *   archive-catalog             TYPE#KEY          which types and keys there are
 *
 * No row depends on what the configuration declares, so a changed declaration never hides a document.
 */

/** It repeats the keys, so that a search on several of them reads only the records that it returns. */
export interface IndexEntry {
  readonly position: string;
  readonly type: string;
  readonly keys: Keys;
}

/** Sorts before every character of a value. */
export const VALUE_END = '\u0001';
const CATALOG = 'archive-catalog';

export const recordKey = (id: string): RowKey => ({ partition: `archive#${id}`, sort: 'document' });
export const timePartition = (type: string): string => `archive-time#${type}`;
export const keyPartition = (type: string, key: string): string => `archive-key#${type}#${key}`;
export const numberPartition = (type: string, key: string): string => `archive-number#${type}#${key}`;
export const sourcePartition = (job: string): string => `archive-job#${job}`;

/** Text that sorts as the number does: sign, exponent, digits; for a negative number, their complements. */
export function sortableNumber(text: string): string {
  const { s: sign, e: exponent, c: digits } = new Decimal(text);
  if (digits[0] === 0) return '1';
  if (sign > 0) return `2${500 + exponent}${digits.join('')}`;
  return `0${500 - exponent}${digits.map((digit) => 9 - digit).join('')}~`;
}

/** The row in order of time comes last. */
export function indexKeys(document: ArchivedDocument): RowKey[] {
  const { type, keys, source } = document;
  const position = positionOf(document);
  const rows: RowKey[] = [];
  for (const [name, value] of Object.entries(keys)) {
    rows.push({ partition: keyPartition(type, name), sort: folded(value) + VALUE_END + position });
    if (PLAIN_NUMBER.test(value))
      rows.push({
        partition: numberPartition(type, name),
        sort: sortableNumber(value) + VALUE_END + position,
      });
  }
  if (source) rows.push({ partition: sourcePartition(source.job), sort: position });
  return [...rows, { partition: timePartition(type), sort: position }];
}

const catalogued = new WeakMap<Table, Set<string>>();

/** For when the table may have lost rows that this process wrote. */
export const forgetCatalog = (table: Table): void => void catalogued.delete(table);

/** One write. Safe to repeat. */
export async function writeIndex(table: Table, documents: readonly ArchivedDocument[]): Promise<void> {
  const known = catalogued.get(table) ?? new Set<string>();
  catalogued.set(table, known);
  const rows: [RowKey, object][] = [];
  const fresh = new Set<string>();
  for (const document of documents) {
    const { type, keys } = document;
    const entry: IndexEntry = { position: positionOf(document), type, keys };
    for (const key of indexKeys(document)) rows.push([key, entry]);
    for (const name of ['', ...Object.keys(keys)])
      if (!known.has(`${type}#${name}`)) fresh.add(`${type}#${name}`);
  }
  const names = [...fresh].map((sort): [RowKey, object] => [{ partition: CATALOG, sort }, {}]);
  await new Records(table).putAll([...names, ...rows]);
  for (const sort of fresh) known.add(sort);
}

/** Every type that has ever been stored, with the names of its keys. */
export async function readCatalog(table: Table): Promise<Map<string, string[]>> {
  const types = new Map<string, string[]>();
  for await (const { sort } of table.query(CATALOG)) {
    const [type = '', key] = sort.split('#');
    types.set(type, [...(types.get(type) ?? []), ...(key ? [key] : [])]);
  }
  return types;
}

import type { Home } from '../../ports/home.ts';
import { Records } from '../../ports/records.ts';
import type { Table } from '../../ports/table.ts';
import { NoSuchDocument } from './archive-faults.ts';
import { type ArchivedDocument, DOCUMENT_ID, own } from './archived-document.ts';
import { compileKeyTest } from './keys/conditions.ts';
import { folded } from './keys/key-values.ts';
import { recordKey } from './search/index-rows.ts';

export interface TypeGrant {
  readonly type: string;
  /** Only documents in which each of these keys has one of these values, such as a job log's group. */
  readonly keys?: Readonly<Record<string, readonly string[]>> | undefined;
  /** Likewise, by a pattern with `*` and `?`. */
  readonly patterns?: Readonly<Record<string, string>> | undefined;
}

/** What somebody may see. It has no default: every way into the archive must state it. */
export type Reach = 'all' | readonly TypeGrant[];

export function reaches(reach: Reach, { type, keys }: Pick<ArchivedDocument, 'type' | 'keys'>): boolean {
  if (reach === 'all') return true;
  return reach.some(
    (grant) =>
      grant.type === type &&
      Object.entries(grant.patterns ?? {}).every(([name, pattern]) =>
        compileKeyTest({}, type, name, { pattern }).holds(keys),
      ) &&
      Object.entries(grant.keys ?? {}).every(([name, values]) => {
        const value = own(keys, name);
        return value !== undefined && values.some((allowed) => folded(allowed) === folded(value));
      }),
  );
}

/** Also one whose removal has begun. */
export function readRecord(table: Table, id: string): Promise<ArchivedDocument | undefined> {
  return new Records<ArchivedDocument>(table).get(recordKey(id));
}

/** Throws `NoSuchDocument`. What takes a document trusts that it came from here or from a search. */
export async function getDocument(home: Home, reach: Reach, id: string): Promise<ArchivedDocument> {
  const document = DOCUMENT_ID.test(id) ? await readRecord(home.table, id) : undefined;
  if (!document || document.removing || !reaches(reach, document)) throw new NoSuchDocument(id);
  return document;
}

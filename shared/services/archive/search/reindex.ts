import { isDeepStrictEqual } from 'node:util';
import pMap from 'p-map';
import { messageOf } from '../../../base/faults/message-of.ts';
import { latestRecordKey, recordInObjects, storedIds } from '../../../delivery/archive/archive-objects.ts';
import { type ArchivedDocument, idAt } from '../../../delivery/archive/archived-document.ts';
import { readRecord } from '../../../delivery/archive/reach.ts';
import {
  forgetCatalog,
  type IndexEntry,
  indexKeys,
  keyPartition,
  numberPartition,
  readCatalog,
  recordKey,
  timePartition,
  writeIndex,
} from '../../../delivery/archive/search/index-rows.ts';
import type { Home } from '../../../ports/home.ts';
import { writeJson } from '../../../ports/json-objects.ts';
import { Records } from '../../../ports/records.ts';
import type { Table } from '../../../ports/table.ts';

export interface ReindexResult {
  documents: number;
  /** Records that the table lacked, or had only in an older state. */
  restored: number;
  /** Index rows that no record called for. */
  dropped: number;
  readonly problems: string[];
}

const AT_ONCE = { concurrency: 16 };
/** A younger row may be waiting for its record. */
const SETTLED_MILLISECONDS = 3_600_000;
const changedAt = ({ history }: ArchivedDocument): string => history.at(-1)?.at ?? '';

/** Rebuilds the records and the index from the objects. The archive stays in use meanwhile. */
export async function reindexArchive({ table, objects }: Home): Promise<ReindexResult> {
  const result: ReindexResult = { documents: 0, restored: 0, dropped: 0, problems: [] };
  const restore = async (id: string): Promise<void> => {
    const kept = await recordInObjects(objects, id).catch((error: unknown) => {
      result.problems.push(`Document ${id}: its record cannot be read: ${messageOf(error)}`);
    });
    if (!kept) return;
    const restored = await new Records<ArchivedDocument>(table).change(recordKey(id), (current) =>
      !current || (!current.removing && changedAt(current) < changedAt(kept)) ? kept : undefined,
    );
    const document = restored ?? (await readRecord(table, id));
    if (!document || document.removing) return;
    if (!isDeepStrictEqual(document, kept)) await writeJson(objects, latestRecordKey(id), document);
    await writeIndex(table, [document]);
    result.documents++;
    if (restored) result.restored++;
  };
  forgetCatalog(table);
  await pMap(storedIds(objects), restore, AT_ONCE);

  for (const [type, keys] of await readCatalog(table)) {
    const byKey = keys.flatMap((key) => [keyPartition(type, key), numberPartition(type, key)]);
    for (const partition of [timePartition(type), ...byKey])
      result.dropped += await dropStrays(table, partition);
  }
  return result;
}

async function dropStrays(table: Table, partition: string): Promise<number> {
  const settled = new Date(Date.now() - SETTLED_MILLISECONDS).toISOString();
  let dropped = 0;
  await pMap(
    table.query<IndexEntry>(partition),
    async (row) => {
      const { position } = row.value;
      const document = await readRecord(table, idAt(position));
      const isWanted = document
        ? indexKeys(document).some((key) => key.partition === partition && key.sort === row.sort)
        : position > settled;
      if (isWanted) return;
      await table.delete(row);
      dropped++;
    },
    AT_ONCE,
  );
  return dropped;
}

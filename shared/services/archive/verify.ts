import pMap from 'p-map';
import { messageOf } from '../../base/faults/message-of.ts';
import { digestStream } from '../../base/text/digest.ts';
import { cardKey, contentKey, recordInObjects, storedIds } from '../../delivery/archive/archive-objects.ts';
import type { ArchivedDocument } from '../../delivery/archive/archived-document.ts';
import { readRecord } from '../../delivery/archive/reach.ts';
import { indexKeys } from '../../delivery/archive/search/index-rows.ts';
import { originalKey } from '../../delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import type { Home } from '../../ports/home.ts';
import { MissingObject, type ReadOptions } from '../../ports/object-store.ts';
import { allDocuments } from './search/search.ts';

interface Damage {
  readonly kind: 'document' | 'job';
  readonly id: string;
  readonly problem: string;
}

export interface Verification {
  documents: number;
  originals: number;
  readonly damage: Damage[];
}

const AT_ONCE = { concurrency: 8 };
const RESTORE = 'Restore it from a backup.';

/** Reads every document and original, and compares each with the checksum taken when it was stored. */
export async function verifyArchive(home: Home): Promise<Verification> {
  const { objects, table } = home;
  const result: Verification = { documents: 0, originals: 0, damage: [] };
  const compare = async (key: string, sha256: string, options?: ReadOptions): Promise<string | undefined> => {
    try {
      return (await digestStream(objects.read(key, options))) === sha256
        ? undefined
        : `${objects.locate(key)} has changed. ${RESTORE}`;
    } catch (error) {
      if (error instanceof MissingObject) return `${objects.locate(key)} is missing. ${RESTORE}`;
      throw error;
    }
  };
  const note = (kind: Damage['kind'], id: string, ...problems: (string | undefined)[]): void => {
    for (const problem of problems) if (problem) result.damage.push({ kind, id, problem });
  };

  async function checkDocument({ id, sha256, text }: ArchivedDocument): Promise<void> {
    result.documents++;
    const range = text && { offset: 0, length: text.directory.offset + text.directory.length };
    const card =
      (text && range && (await compare(cardKey(id), text.sha256, { range }))) ??
      (await recordInObjects(objects, id).then(
        (kept) =>
          kept.sha256 === sha256
            ? undefined
            : `Its record and the copy in ${objects.locate(cardKey(id))} differ. ${RESTORE}`,
        (error: unknown) => `The copy of its record cannot be read: ${messageOf(error)} ${RESTORE}`,
      ));
    note('document', id, await compare(contentKey(id), sha256), card);
  }
  async function checkIndexed(id: string): Promise<void> {
    const document = await readRecord(table, id);
    if (document?.removing) return;
    const rows = await Promise.all((document ? indexKeys(document) : []).map((key) => table.get(key)));
    if (!document || rows.includes(undefined))
      note('document', id, 'A search may miss it. Run fanfold reindex.');
  }
  async function checkOriginal({ id, sha256, removedAt }: JobRecord): Promise<void> {
    if (!sha256 || removedAt) return;
    result.originals++;
    note('job', id, await compare(originalKey(id), sha256));
  }

  await pMap(allDocuments(home, 'all', { superseded: true }), checkDocument, AT_ONCE);
  await pMap(storedIds(objects), checkIndexed, AT_ONCE);
  await pMap(new JobStore(table).newestFirst(), checkOriginal, AT_ONCE);
  return result;
}

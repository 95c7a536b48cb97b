import { ArchiveConflict, NoSuchDocument } from '../../../delivery/archive/archive-faults.ts';
import { logEvent } from '../../../delivery/archive/archive-log.ts';
import { deleteObjects } from '../../../delivery/archive/archive-objects.ts';
import type { ArchivedDocument, LegalHold } from '../../../delivery/archive/archived-document.ts';
import { changeDocument, type Signature } from '../../../delivery/archive/change-record.ts';
import { indexKeys, recordKey } from '../../../delivery/archive/search/index-rows.ts';
import type { Home } from '../../../ports/home.ts';
import { Records } from '../../../ports/records.ts';
import type { RowKey } from '../../../ports/table.ts';
import { noteSpent, sweepJob } from './spent-jobs.ts';

interface Removal {
  readonly id: string;
}

const REMOVALS = 'archive-removals';
const removalKey = (id: string): RowKey => ({ partition: REMOVALS, sort: id });

/** Removes it for good, and its job's files if nothing else needs them. Throws `ArchiveConflict` under legal hold. */
export async function removeDocument(
  home: Home,
  document: ArchivedDocument,
  { by }: Signature = {},
): Promise<void> {
  const { id, source } = document;
  const refusal = ({ reason }: LegalHold): Error =>
    new ArchiveConflict(`Document ${id} is under legal hold: ${reason}. Lift the hold first.`);
  // The sweep does not look at documents that are not due, so it must be told of this one, in case we stop.
  await new Records<Removal>(home.table).putAll([[removalKey(id), { id }]]);
  const removed = await eraseDocument(home, id, { why: 'deleted by hand', by }, ({ hold }) => {
    if (hold) throw refusal(hold);
    return true;
  });
  await home.table.delete(removalKey(id));
  if (!removed) throw new NoSuchDocument(id);
  await closeGap(home, removed);
  if (source) await sweepJob(home, { job: source.job });
}

export async function finishRemovals(home: Home): Promise<void> {
  for await (const { id } of new Records<Removal>(home.table).query(REMOVALS)) {
    const removed = await eraseDocument(home, id, { why: 'deleted by hand' }, () => false);
    if (removed) await closeGap(home, removed);
    await home.table.delete(removalKey(id));
  }
}

/** Joins the versions on either side of it. Otherwise taking back a wrong version would hide the right one. */
async function closeGap(
  home: Home,
  { id, supersedes = [], supersededBy: next }: ArchivedDocument,
): Promise<void> {
  const detail = `${id} was deleted`;
  const ifThere = (error: unknown): void => {
    if (!(error instanceof NoSuchDocument)) throw error;
  };
  for (const older of supersedes) {
    await changeDocument(home, older, ({ supersededBy }) =>
      supersededBy === id
        ? { supersededBy: next, event: next ? 'version deleted' : 'current again', detail }
        : undefined,
    ).catch(ifThere);
  }
  if (!next) return;
  await changeDocument(home, next, (current) => ({
    supersedes: [...(current.supersedes ?? []).filter((other) => other !== id), ...supersedes],
    event: 'version deleted',
    detail,
  })).catch(ifThere);
}

/**
 * `mayGo` and the mark are one atomic step, so a legal hold either comes first and wins, or is refused. The row
 * in order of time goes last, so that the sweep finds and finishes a removal that was interrupted.
 */
export async function eraseDocument(
  { table, objects }: Home,
  id: string,
  { why, by }: Signature & { readonly why: string },
  mayGo: (current: ArchivedDocument) => boolean,
): Promise<ArchivedDocument | undefined> {
  const document = await new Records<ArchivedDocument>(table).change(recordKey(id), (current) =>
    current && (current.removing || mayGo(current)) ? { ...current, removing: true } : undefined,
  );
  if (!document) return undefined;
  const rows = indexKeys(document);
  await Promise.all([deleteObjects(objects, id), ...rows.slice(0, -1).map((key) => table.delete(key))]);
  await Promise.all([
    // Without its keys: they are to be forgotten too.
    logEvent(table, {
      event: 'removed',
      type: document.type,
      id,
      by,
      detail: `stored ${document.storedAt}; ${why}`,
    }),
    document.source && noteSpent(table, { job: document.source.job }),
  ]);
  for (const key of [recordKey(id), ...rows.slice(-1)]) await table.delete(key);
  return document;
}

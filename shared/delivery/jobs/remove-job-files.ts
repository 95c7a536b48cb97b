import pMap from 'p-map';
import { logged } from '../../ports/audit-trail.ts';
import type { Home } from '../../ports/home.ts';
import { OUTPUTS, WORK } from '../../ports/object-keys.ts';
import { batchPartition } from './batch-store.ts';
import { originalKey } from './job-objects.ts';
import type { JobRecord } from './job-record.ts';
import { JobStore, jobPartition } from './job-store.ts';

const AT_ONCE = { concurrency: 32 };

/** Nothing of it waits, for a person or anything else. */
export const isFinished = ({ state }: JobRecord): boolean =>
  state === 'done' || state === 'cancelled' || state === 'duplicate';

/**
 * Removes a finished job's original, pages, outputs, documents and deliveries. Its own record stays, with its
 * counts. Safe to repeat. False if the job has been set going again.
 */
export async function removeJobFiles({ table, objects }: Home, seen: JobRecord): Promise<boolean> {
  const jobs = new JobStore(table);
  await jobs.change(seen.id, (job) =>
    job.removedAt || !isFinished(job) || job.history.length !== seen.history.length
      ? undefined
      : {
          ...job,
          removedAt: new Date().toISOString(),
          fields: undefined,
          history: logged(job, 'removed', 'its original, working files and documents are no longer kept'),
        },
  );
  const { id, removedAt, batches = 0 } = await jobs.require(seen.id);
  if (!removedAt) return false;

  await objects.delete(originalKey(id));
  for (const folder of [OUTPUTS, WORK]) {
    const keys: string[] = [];
    for await (const key of objects.list(`${folder}${id}/`)) keys.push(key);
    await pMap(keys, (key) => objects.delete(key), AT_ONCE);
  }
  for (let batch = 1; batch <= batches; batch++)
    await pMap(table.query(batchPartition({ job: id, batch })), (row) => table.delete(row), AT_ONCE);
  await pMap(table.query(jobPartition(id), { prefix: 'batch#' }), (row) => table.delete(row), AT_ONCE);
  return true;
}

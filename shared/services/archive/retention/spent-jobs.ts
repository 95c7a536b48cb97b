import { idAt } from '../../../delivery/archive/archived-document.ts';
import { sourcePartition } from '../../../delivery/archive/search/index-rows.ts';
import { BatchStore } from '../../../delivery/jobs/batch-store.ts';
import type { JobRecord } from '../../../delivery/jobs/job-record.ts';
import { JobStore } from '../../../delivery/jobs/job-store.ts';
import { isFinished, removeJobFiles } from '../../../delivery/jobs/remove-job-files.ts';
import type { Home } from '../../../ports/home.ts';
import { Records } from '../../../ports/records.ts';
import type { RowKey, Table } from '../../../ports/table.ts';

/** A job whose files may no longer be needed. It stays listed until that is settled. */
export interface SpentJob {
  readonly job: string;
  /** It is listed for its age, and not because a document of it was removed. */
  readonly byAge?: boolean | undefined;
}

/** For a dry run: the documents to take as removed. */
export type Pretence = ReadonlySet<string>;

const PARTITION = 'archive-spent';
const keyOf = (job: string): RowKey => ({ partition: PARTITION, sort: job });

export async function noteSpent(table: Table, spent: SpentJob): Promise<void> {
  const records = new Records<SpentJob>(table);
  await (spent.byAge ? records.create(keyOf(spent.job), spent) : records.putAll([[keyOf(spent.job), spent]]));
}

export function spentJobs(table: Table, from = ''): AsyncIterable<SpentJob> {
  return new Records<SpentJob>(table).query(PARTITION, { from });
}

/** Removes the files of the job and of its kin, as far as nothing needs them. Returns those jobs. */
export async function sweepJob(home: Home, spent: SpentJob, pretence?: Pretence): Promise<JobRecord[]> {
  const { table } = home;
  const jobs = new JobStore(table);
  const start = await jobs.get(spent.job);
  let free: JobRecord[] = [];
  // A zip file or a grouped job holds the same pages, so the search goes up as far as all below is free.
  for (let job = start; job; job = job.parent ? await jobs.get(job.parent) : undefined) {
    const family = await freeFamily(table, job, pretence);
    if (!family) break;
    free = family;
  }
  const removed = free.filter(({ removedAt }) => !removedAt);
  if (pretence) return removed;
  for (const job of free) if (!(await removeJobFiles(home, job))) return [];
  if (!start || free.length > 0) await table.delete(keyOf(spent.job));
  else if (await hasDocuments(table, spent.job)) {
    // The last of those will list it again, and may have done so just now.
    await table.delete(keyOf(spent.job));
    if (!(await hasDocuments(table, spent.job))) await noteSpent(table, { job: spent.job });
  }
  return removed;
}

/** The job and all that came out of it, unless any of them is still needed. */
async function freeFamily(
  table: Table,
  job: JobRecord,
  pretence: Pretence | undefined,
): Promise<JobRecord[] | undefined> {
  const jobs = new JobStore(table);
  const isFree = async (one: JobRecord | undefined): Promise<boolean> =>
    one !== undefined && isFinished(one) && !(await hasDocuments(table, one.id, pretence));
  if (!(await isFree(job))) return undefined;
  const family = [job];
  for (const id of job.children ?? []) {
    const child = await jobs.get(id);
    const below = child && (await freeFamily(table, child, pretence));
    if (!below) return undefined;
    family.push(...below);
  }
  for (const id of await bundlesOf(table, job)) if (!(await isFree(await jobs.get(id)))) return undefined;
  return family;
}

async function hasDocuments(table: Table, job: string, pretence?: Pretence): Promise<boolean> {
  for await (const { sort } of table.query(sourcePartition(job), { pageSize: pretence ? 500 : 1 })) {
    if (!pretence?.has(idAt(sort))) return true;
  }
  return false;
}

/** The jobs that took over some of its documents. */
async function bundlesOf(table: Table, { id, batches = 0, removedAt }: JobRecord): Promise<Set<string>> {
  const found = new Set<string>();
  for (let batch = 1; batch <= batches && !removedAt; batch++) {
    for (const { deliveries } of (await new BatchStore(table, { job: id, batch }).read()).values()) {
      for (const { state, reference } of deliveries)
        if (state === 'bundled' && reference) found.add(reference);
    }
  }
  return found;
}

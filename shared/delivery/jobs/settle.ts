import { because, type MaybeReason, NO_REASON } from '../../base/faults/reason.ts';
import { countOf } from '../../base/text/count-of.ts';
import { listPages } from '../../page/model/page-ranges.ts';
import { logged } from '../../ports/audit-trail.ts';
import type { Home } from '../../ports/home.ts';
import { Records } from '../../ports/records.ts';
import { type Stored, stamped, unstamped } from '../../ports/stored-format.ts';
import type { Row, RowKey, Table } from '../../ports/table.ts';
import { BatchStore } from './batch-store.ts';
import type { JobRecord } from './job-record.ts';
import { JobStore, jobPartition } from './job-store.ts';
import { jobDocuments } from './stored-documents.ts';
import {
  type DocumentRecords,
  noneOfEach,
  type Outcome,
  sumTallies,
  type Tally,
  tallyOf,
  total,
  verdictOn,
} from './tally.ts';

// A job's state is never counted up. It is worked out afresh from the records below it, so a repeated or
// lost step cannot make it drift: deliveries -> the batch's tally -> the job.

interface BatchTally extends Tally {
  readonly batch: number;
  readonly round: number;
}

const tallyPrefix = (round: number): string => `batch#${round}#`;
const tallyKey = (job: JobRecord, batch: number): RowKey => ({
  partition: jobPartition(job.id),
  sort: tallyPrefix(job.round) + String(batch).padStart(6, '0'),
});

export async function openBatch(table: Table, job: JobRecord, batch: number, tally: Tally): Promise<void> {
  await new Records<BatchTally>(table).create(tallyKey(job, batch), { ...tally, batch, round: job.round });
}

/** Who looks from the end mostly stops at once. */
const LAST_TALLIES = 20;

export async function* batchTallies(
  table: Table,
  job: JobRecord,
  descending = false,
): AsyncIterable<BatchTally> {
  const [tallies, partition, prefix] = [
    new Records<BatchTally>(table),
    jobPartition(job.id),
    tallyPrefix(job.round),
  ];
  if (!descending) return yield* tallies.query(partition, { prefix });
  let seen = 0;
  for await (const tally of tallies.query(partition, { prefix, descending, pageSize: LAST_TALLIES })) {
    yield tally;
    if (++seen < LAST_TALLIES) continue;
    // The thousands that may follow come in whole pages.
    return yield* tallies.query(partition, {
      from: prefix,
      to: tallyKey(job, tally.batch - 1).sort,
      descending,
    });
  }
}

/** A batch's records, and its tally as it stood before they were read. */
export interface BatchReading {
  readonly records: ReadonlyMap<number, DocumentRecords>;
  readonly before: Row<Stored<BatchTally>> | undefined;
}

export async function readBatch({ table }: Home, job: JobRecord, batch: number): Promise<BatchReading> {
  const before = await table.get<Stored<BatchTally>>(tallyKey(job, batch));
  return { before, records: await new BatchStore(table, { job: job.id, batch }).read() };
}

/** Brings a batch's tally up to date, and the job's state with it. `reading` must follow the caller's changes. */
export async function settleBatch(
  home: Home,
  job: JobRecord,
  batch: number,
  reading?: BatchReading,
): Promise<void> {
  const tally = await refreshTally(home, job, batch, reading);
  if (tally?.documents.pending === 0 || job.state !== 'processing') await settleJob(home, job.id);
}

export async function refreshTally(
  home: Home,
  job: JobRecord,
  batch: number,
  reading?: BatchReading,
): Promise<Tally | undefined> {
  const { before, records } = reading ?? (await readBatch(home, job, batch));
  if (!before) return undefined;
  const { documents, pages, ...rest } = unstamped(before.value);
  const tally = { ...rest, ...tallyOf(total(documents), total(pages), [...records.values()]) };
  // It always writes, so that a slower worker with an older reading loses the race and reads again.
  const row = { ...before, revision: before.revision + 1, value: stamped(tally) };
  return (await home.table.replace(row, before.revision)) ? tally : refreshTally(home, job, batch);
}

export async function settleJob(home: Home, id: string): Promise<void> {
  await new JobStore(home.table).change(id, async (job) => {
    if (job.stage !== 'documents' || job.removedAt) return undefined;
    const tallies: Tally[] = [];
    // The last batches finish last, so this mostly stops at once.
    for await (const tally of batchTallies(home.table, job, true)) {
      if (tally.documents.pending > 0) {
        return job.state === 'processing' || job.stranded
          ? undefined
          : { ...job, state: 'processing', ...NO_REASON };
      }
      tallies.push(tally);
    }
    const sum = sumTallies(tallies.reverse());
    const tally = job.overlapping ? { ...sum, pages: await distinctPages(home, job) } : sum;
    const { state, ...why } = stateOf(tally);
    if (state === job.state && !job.stranded && JSON.stringify(tally) === JSON.stringify(job.tally))
      return job;
    return {
      ...job,
      state,
      ...why,
      stranded: undefined,
      tally,
      history: logged(job, state, why.reason ?? countOf(total(tally.documents), 'document')),
    };
  });
}

function stateOf({
  documents,
  reason,
  code,
  details,
  waitsFor,
}: Tally): Pick<JobRecord, 'state'> & MaybeReason {
  const { held, failed, waiting } = documents;
  const all = countOf(total(documents), 'document');
  if (held + failed > 0) {
    const counts = [held > 0 && `${held} held`, failed > 0 && `${failed} failed`]
      .filter(Boolean)
      .join(' and ');
    const state = failed > 0 ? 'failed' : 'held';
    return { state, ...because(code ?? state, `${counts} of ${all}. ${reason}`, details) };
  }
  if (waiting === 0) return { state: 'done', ...NO_REASON };
  const words = `${waiting} of ${all} will go out at a set time, or with a bundle.`;
  return { state: 'waiting', ...because(waitsFor?.code ?? 'waiting', words, waitsFor?.details) };
}

/** From best to worst. A page that is in several documents counts once, by the worst of them. */
const SEVERITY: readonly Outcome[] = ['omitted', 'done', 'waiting', 'pending', 'held', 'failed'];

async function distinctPages(home: Home, job: JobRecord): Promise<Tally['pages']> {
  const worst = new Int8Array(job.pagesRead + 1).fill(-1);
  for await (const { cut, records } of jobDocuments(home, job)) {
    const severity = SEVERITY.indexOf(records ? verdictOn(records).outcome : 'pending');
    for (const page of listPages(cut.pages)) worst[page] = Math.max(worst[page] ?? -1, severity);
  }
  const pages = noneOfEach();
  for (const severity of worst) {
    const outcome = SEVERITY[severity];
    if (outcome) pages[outcome]++;
  }
  return pages;
}

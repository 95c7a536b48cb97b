import { isDeepStrictEqual } from 'node:util';
import pMap from 'p-map';
import { type ArchivedDocument, idAt } from '../../../delivery/archive/archived-document.ts';
import type { ArchiveRules } from '../../../delivery/archive/keys/key-values.ts';
import { readRecord } from '../../../delivery/archive/reach.ts';
import {
  compileRetention,
  periodStart,
  type Retention,
} from '../../../delivery/archive/retention/retention.ts';
import { readCatalog, timePartition } from '../../../delivery/archive/search/index-rows.ts';
import type { JobRecord } from '../../../delivery/jobs/job-record.ts';
import { JobStore } from '../../../delivery/jobs/job-store.ts';
import type { Home } from '../../../ports/home.ts';
import type { Row } from '../../../ports/table.ts';
import { currentRules } from '../current-rules.ts';
import { eraseDocument, finishRemovals } from './remove-document.ts';
import { noteSpent, type SpentJob, spentJobs, sweepJob } from './spent-jobs.ts';

export interface SweepOptions {
  readonly dryRun?: boolean | undefined;
  /** Default: those of the configuration in use. */
  readonly rules?: ArchiveRules | undefined;
  /** When to stop, in epoch milliseconds. The result then says where to resume. */
  readonly deadline?: number | undefined;
  readonly resume?: SweepPlace | undefined;
  /** Jobs that arrived before this were listed by an earlier sweep. */
  readonly jobsFrom?: string | undefined;
  onDocument?(document: ArchivedDocument, why: string): void;
  onJob?(job: JobRecord): void;
}

/** Its steps come in this order, and each goes up a sorted list. */
export interface SweepPlace {
  /** Ages are reckoned from here, however long the sweep takes. */
  readonly now: string;
  readonly step: 'documents' | 'old jobs' | 'spent jobs';
  readonly type?: string | undefined;
  readonly from: string;
}

export interface SweepResult {
  documents: number;
  bytes: number;
  /** Past their time, but under legal hold. */
  held: number;
  jobs: number;
  resume?: SweepPlace | undefined;
}

const SLICE = 100;
/** A row that is younger may be waiting for its record. */
const ORPHAN_MILLISECONDS = 3_600_000;

/** Removes what is past its time. Safe to repeat, to interrupt, and to run twice at once. */
export async function sweepArchive(home: Home, options: SweepOptions = {}): Promise<SweepResult> {
  const { table } = home;
  const { dryRun, deadline = Number.POSITIVE_INFINITY } = options;
  const rules = options.rules ?? (await currentRules(home));
  const start: SweepPlace = options.resume ?? { now: new Date().toISOString(), step: 'documents', from: '' };
  const { now } = start;
  const result: SweepResult = { documents: 0, bytes: 0, held: 0, jobs: 0 };
  const pretended = {
    documents: new Set<string>(),
    spent: new Map<string, SpentJob>(),
    jobs: new Set<string>(),
  };
  const isLate = (): boolean => Date.now() > deadline;

  async function judge(row: Row<unknown>, retention: Retention): Promise<void> {
    const document = await readRecord(table, idAt(row.sort));
    if (!document) {
      if (!dryRun && Date.parse(row.sort.slice(0, 24)) < Date.now() - ORPHAN_MILLISECONDS)
        await table.delete(row);
      return;
    }
    const why = document.removing ? 'its removal was interrupted' : await retention.expiry(document);
    if (why === undefined) return;
    if (document.hold) return void result.held++;
    const isUnchanged = ({ hold, keys }: ArchivedDocument): boolean =>
      !hold && isDeepStrictEqual(keys, document.keys);
    if (dryRun) {
      pretended.documents.add(document.id);
      if (document.source) pretended.spent.set(document.source.job, { job: document.source.job });
    } else if (!(await eraseDocument(home, document.id, { why }, isUnchanged))) return;
    result.documents++;
    result.bytes += document.size;
    options.onDocument?.(document, why);
  }

  if (!dryRun) await finishRemovals(home);
  for (const type of start.step === 'documents' ? [...(await readCatalog(table)).keys()].sort() : []) {
    const retention = compileRetention(table, rules, type, now);
    if (type < (start.type ?? '') || retention.horizon === '') continue;
    const range = { from: type === start.type ? start.from : '', to: retention.horizon, pageSize: SLICE };
    for await (const rows of inSlices(table.query(timePartition(type), range))) {
      await pMap(rows, (row) => judge(row, retention), { concurrency: 16 });
      if (isLate())
        return { ...result, resume: { now, step: 'documents', type, from: `${rows.at(-1)?.sort}~` } };
    }
  }

  const jobsUntil = periodStart(rules.archive?.keepJobs, now);
  if (start.step !== 'spent jobs' && jobsUntil !== '') {
    const from = start.step === 'old jobs' ? start.from : options.jobsFrom;
    for await (const { id: job, receivedAt, removedAt } of new JobStore(table).oldestFirst(from, jobsUntil)) {
      if (!removedAt && !dryRun) await noteSpent(table, { job, byAge: true });
      if (!removedAt && dryRun) pretended.spent.set(job, { job });
      if (isLate()) return { ...result, resume: { now, step: 'old jobs', from: `${receivedAt}#${job}~` } };
    }
  }

  async function* spent(): AsyncGenerator<SpentJob> {
    yield* spentJobs(table, start.step === 'spent jobs' ? start.from : '');
    yield* pretended.spent.values();
  }
  for await (const entry of spent()) {
    // `keepJobs` may have been raised since it was listed.
    const isDue = !entry.byAge || ((await new JobStore(table).get(entry.job))?.receivedAt ?? '') < jobsUntil;
    for (const job of isDue ? await sweepJob(home, entry, dryRun ? pretended.documents : undefined) : []) {
      if (pretended.jobs.has(job.id)) continue;
      if (dryRun) pretended.jobs.add(job.id);
      result.jobs++;
      options.onJob?.(job);
    }
    if (isLate()) return { ...result, resume: { now, step: 'spent jobs', from: `${entry.job}~` } };
  }
  return result;
}

async function* inSlices<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item[]> {
  let slice: Item[] = [];
  for await (const item of items) {
    if (slice.push(item) < SLICE) continue;
    yield slice;
    slice = [];
  }
  if (slice.length > 0) yield slice;
}

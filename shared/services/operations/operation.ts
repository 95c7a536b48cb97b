import { isDeepStrictEqual } from 'node:util';
import pMap from 'p-map';
import { NO_REASON } from '../../base/faults/reason.ts';
import { BatchStore } from '../../delivery/jobs/batch-store.ts';
import { queueRender } from '../../delivery/jobs/fan-out.ts';
import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import { batchTallies, refreshTally, settleJob } from '../../delivery/jobs/settle.ts';
import { batchDocuments, type StoredDocument } from '../../delivery/jobs/stored-documents.ts';
import { tallyOf, total } from '../../delivery/jobs/tally.ts';
import { logged } from '../../ports/audit-trail.ts';
import type { Home } from '../../ports/home.ts';
import { type DocumentSelector, selectsDocument } from '../status/selector.ts';

export interface OperationOptions extends DocumentSelector {
  /** Who asks, for the audit trail. */
  readonly by?: string | undefined;
}

export interface OperationResult {
  /** The job had no documents yet, and was changed as a whole. */
  readonly wholeJob: boolean;
  readonly documents: number;
  /** What else the person must know, such as an address that stays in force. Only the first few. */
  readonly notes?: readonly string[];
}

export interface DocumentAction {
  /** The entry in the job's audit trail. */
  readonly event: string;
  /** Whether it concerns documents that are done. */
  readonly includesDone?: boolean;
  /** Answers whether it changed anything. */
  apply(document: StoredDocument, store: BatchStore, note: (sentence: string) => void): Promise<boolean>;
}

const MOST_NOTES = 10;

export const signed = ({ by }: OperationOptions): string | undefined => by && `by ${by}`;

/** Applies an action to the selected documents, then sets going whatever can go, stuck work included. */
export async function actOnDocuments(
  home: Home,
  job: JobRecord,
  options: OperationOptions,
  action: DocumentAction,
): Promise<OperationResult> {
  if (job.removedAt) return { wholeJob: false, documents: 0 };
  const batches: number[] = [];
  let documents = 0;
  const notes: string[] = [];
  const noteOn =
    ({ cut }: StoredDocument) =>
    (sentence: string): void => {
      if (notes.length < MOST_NOTES) notes.push(`Document ${cut.key || cut.number}: ${sentence}`);
    };
  for await (const { batch, documents: counts } of batchTallies(home.table, job)) {
    if (!action.includesDone && counts.done + counts.omitted === total(counts)) continue;
    const store = new BatchStore(home.table, { job: job.id, batch });
    const stored = await batchDocuments(home, job, batch);
    const selected = stored.filter((document) => selectsDocument(options, document));
    const changed = (
      await pMap(selected, (document) => action.apply(document, store, noteOn(document)), { concurrency: 16 })
    ).filter(Boolean).length;
    documents += changed;
    // An earlier command may have died between changing the records and bringing the tally up to date.
    const records = stored.flatMap((document) => document.records ?? []);
    const isStale = !isDeepStrictEqual(tallyOf(total(counts), 0, records).documents, counts);
    if (changed > 0 || isStale || counts.pending + counts.waiting > 0) batches.push(batch);
  }
  for (const batch of batches) await refreshTally(home, job, batch);
  // Raised only now, so that the job's groups close once more, after all that was released.
  await new JobStore(home.table).change(job.id, (current) =>
    batches.length === 0
      ? undefined
      : {
          ...current,
          releases: (current.releases ?? 0) + 1,
          stranded: undefined,
          ...(documents > 0 && {
            state: 'processing',
            ...NO_REASON,
            history: logged(current, action.event, signed(options)),
          }),
        },
  );
  await queueRender(home, job.id, batches);
  await settleJob(home, job.id);
  return { wholeJob: false, documents, ...(notes.length > 0 && { notes }) };
}

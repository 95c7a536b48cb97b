import { pMapIterable } from 'p-map';
import type { Home } from '../../ports/home.ts';
import { readJson } from '../../ports/json-objects.ts';
import { BatchStore } from './batch-store.ts';
import { type BatchManifest, manifestKey, type PageSequence } from './job-objects.ts';
import type { JobRecord } from './job-record.ts';
import type { DocumentRecords } from './tally.ts';

export interface StoredDocument {
  readonly batch: number;
  readonly sequence: PageSequence;
  readonly cut: BatchManifest['documents'][number];
  /** Absent until it has been rendered. */
  readonly records: DocumentRecords | undefined;
}

const BATCHES_AHEAD = 8;

/** A caller that goes on to change the records gives its own `store`, which then need not read them again. */
export async function batchDocuments(
  home: Home,
  job: JobRecord,
  batch: number,
  store: BatchStore = new BatchStore(home.table, { job: job.id, batch }),
): Promise<StoredDocument[]> {
  if (job.removedAt) return [];
  const [{ documents, sequence }, records] = await Promise.all([
    readJson<BatchManifest>(home.objects, manifestKey(job, batch)),
    store.read(),
  ]);
  return documents.map((cut) => ({ batch, sequence, cut, records: records.get(cut.number) }));
}

export async function* jobDocuments(home: Home, job: JobRecord): AsyncGenerator<StoredDocument> {
  const length = job.stage === 'documents' ? (job.batches ?? 0) : 0;
  const batches = Array.from({ length }, (_, index) => index + 1);
  const read = (batch: number): Promise<StoredDocument[]> => batchDocuments(home, job, batch);
  for await (const documents of pMapIterable(batches, read, { concurrency: BATCHES_AHEAD })) yield* documents;
}

import {
  type BatchManifest,
  manifestKey,
  type PageSequence,
} from '../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { openBatch } from '../../shared/delivery/jobs/settle.ts';
import { tallyOf } from '../../shared/delivery/jobs/tally.ts';
import { countPages } from '../../shared/page/model/page-ranges.ts';
import type { Home } from '../../shared/ports/home.ts';
import { writeJson } from '../../shared/ports/json-objects.ts';
import { WritesBehind } from '../../shared/ports/writes-behind.ts';
import type { CutDocument } from '../../shared/split/splitting/cut-documents.ts';
import { BATCH_DOCUMENTS, BATCH_PAGES } from './batch-size.ts';

export interface Batches {
  readonly batches: number;
  readonly documents: number;
  readonly pages: number;
}

const BATCHES_IN_FLIGHT = 8;

/** Stores a manifest and a tally for each batch of documents. */
export async function writeBatches(
  home: Home,
  job: JobRecord,
  sequence: PageSequence,
  all: AsyncIterable<CutDocument>,
): Promise<Batches> {
  const totals = { batches: 0, documents: 0, pages: 0 };
  let documents: CutDocument[] = [];
  let pageCount = 0;
  const writes = new WritesBehind(BATCHES_IN_FLIGHT);

  const flush = async (): Promise<void> => {
    const batch = ++totals.batches;
    await writes.start(() =>
      Promise.all([
        writeJson<BatchManifest>(home.objects, manifestKey(job, batch), { sequence, documents }),
        openBatch(home.table, job, batch, tallyOf(documents.length, pageCount, [])),
      ]),
    );
    totals.documents += documents.length;
    totals.pages += pageCount;
    [documents, pageCount] = [[], 0];
  };
  for await (const document of all) {
    documents.push(document);
    pageCount += countPages(document.pages);
    if (pageCount >= BATCH_PAGES || documents.length >= BATCH_DOCUMENTS) await flush();
  }
  if (documents.length > 0) await flush();
  await writes.finish();
  return totals;
}

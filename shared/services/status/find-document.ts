import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import { batchDocuments, type StoredDocument } from '../../delivery/jobs/stored-documents.ts';
import type { Home } from '../../ports/home.ts';

/** Documents are numbered in the order of their batches, so it halves the batches until it has the one. */
export async function findDocument(
  home: Home,
  job: JobRecord,
  number: number,
): Promise<StoredDocument | undefined> {
  let [low, high] = [1, job.stage === 'documents' ? (job.batches ?? 0) : 0];
  while (low <= high) {
    const middle = Math.floor((low + high) / 2);
    const documents = await batchDocuments(home, job, middle);
    const found = documents.find(({ cut }) => cut.number === number);
    if (found) return found;
    if (number < (documents[0]?.cut.number ?? 0)) high = middle - 1;
    else low = middle + 1;
  }
  return undefined;
}

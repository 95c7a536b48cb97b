import { UsageError } from '../../base/faults/usage-error.ts';
import type { ArchivedDocument } from '../../delivery/archive/archived-document.ts';
import type { DeliveryRecord } from '../../delivery/jobs/delivery-record.ts';
import { deliveryId } from '../../delivery/jobs/delivery-record.ts';
import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import { batchDocuments, type StoredDocument } from '../../delivery/jobs/stored-documents.ts';
import type { Home } from '../../ports/home.ts';

export interface Origin extends StoredDocument {
  readonly job: JobRecord;
  /** The one that archived it. */
  readonly delivery: DeliveryRecord;
}

/** Throws `UsageError`, which ends with `advice`, where there is no job to go back to. */
export async function originOf(
  home: Home,
  { id, source }: ArchivedDocument,
  advice: string,
): Promise<Origin> {
  if (!source) throw new UsageError(`Document ${id} was uploaded, so it has no job. ${advice}`);
  const job = await new JobStore(home.table).get(source.job);
  for (const stored of job && !job.removedAt ? await batchDocuments(home, job, source.batch) : []) {
    const delivery = stored.records?.deliveries.find((one) => deliveryId(one) === source.delivery);
    if (job && delivery) return { ...stored, job, delivery };
  }
  throw new UsageError(`The job of document ${id}, ${source.job}, is no longer kept. ${advice}`);
}

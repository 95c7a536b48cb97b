import type { MaybeReason } from '../../shared/base/faults/reason.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import type { Home } from '../../shared/ports/home.ts';
import type { JobOperation } from '../../shared/services/operations/declaration.ts';
import { OPERATIONS } from '../../shared/services/operations/operations.ts';
import type { DocumentView } from '../../shared/services/status/document-view.ts';
import { fittingRemedies } from '../../shared/services/status/fitting-remedies.ts';
import { summariseJob } from '../../shared/services/status/job-view.ts';

// The API says what can be done about each thing, so that no client needs rules of its own.

export function withRemedies(view: MaybeReason): object {
  return { ...view, remedies: view.code && fittingRemedies(view) };
}

function operationsThat(fit: (operation: JobOperation) => boolean): string[] {
  return OPERATIONS.filter((one) => one.on === 'jobs' && fit(one)).map(({ name }) => name);
}

export async function showJob({ table }: Home, record: JobRecord): Promise<object> {
  const job = await summariseJob(table, record);
  return { ...withRemedies(job), operations: operationsThat((one) => one.fitsJob(job)) };
}

export function showDocument(document: DocumentView): object {
  return { ...withRemedies(document), operations: operationsThat((one) => one.fitsDocument(document)) };
}

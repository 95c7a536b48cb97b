import { UsageError } from '../../base/faults/usage-error.ts';
import { wildcard } from '../../base/text/wildcard.ts';
import { type JobRecord, type JobState, NEEDS_A_PERSON } from '../../delivery/jobs/job-record.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import type { StoredDocument } from '../../delivery/jobs/stored-documents.ts';
import type { Home } from '../../ports/home.ts';
import { findJob } from './describe-job.ts';

/** Which jobs. Every criterion that is given must hold. */
export interface JobSelector {
  readonly jobs?: readonly string[] | undefined;
  /** These two may hold wildcards. */
  readonly report?: string | undefined;
  readonly spool?: string | undefined;
  readonly states?: readonly JobState[] | undefined;
  /** When it arrived: an instant or a day, inclusive. */
  readonly since?: string | undefined;
  readonly until?: string | undefined;
}

/** Which documents and deliveries of a job. */
export interface DocumentSelector {
  readonly keys?: readonly string[] | undefined;
  readonly documents?: readonly number[] | undefined;
  /** A delivery's name, or a channel. */
  readonly delivery?: string | undefined;
  /** Exactly these deliveries, by name. */
  readonly names?: readonly string[] | undefined;
}

/** Newest first, or in the order named. */
export async function* selectJobs(home: Home, selector: JobSelector): AsyncGenerator<JobRecord> {
  const { jobs: ids, states } = selector;
  const store = new JobStore(home.table);
  const named = ids?.length ? await Promise.all(ids.map((id) => findJob(home, id))) : undefined;
  const troubledOnly = states?.every((state) => NEEDS_A_PERSON.includes(state));
  const fits = jobFilter(selector);
  for await (const job of named ?? (troubledOnly ? store.needingAPerson() : store.newestFirst(selector))) {
    if (fits(job)) yield job;
  }
}

export function jobFilter({ report, spool, states, since, until }: JobSelector): (job: JobRecord) => boolean {
  const [reportFits, spoolFits] = [wildcard(report ?? '*'), wildcard(spool ?? '*')];
  return (job) =>
    job.receivedAt >= (since ?? '') &&
    job.receivedAt <= `${until ?? ''}~` &&
    (states?.includes(job.state) ?? true) &&
    reportFits(job.report ?? '') &&
    spoolFits(job.name);
}

export function selectsDocument({ keys, documents }: DocumentSelector, { cut }: StoredDocument): boolean {
  return (keys?.includes(cut.key) ?? true) && (documents?.includes(cut.number) ?? true);
}

export function selectsDelivery(
  { delivery, names }: DocumentSelector,
  { name, channel }: { readonly name: string; readonly channel: string },
): boolean {
  if (names && !names.includes(name)) return false;
  return delivery === undefined || delivery === name || delivery === channel;
}

export function requireWholeJob({ id }: JobRecord, { keys, documents, delivery }: DocumentSelector): void {
  if (keys || documents || delivery)
    throw new UsageError(`Job ${id} has no documents yet, so it can only be taken whole.`, {
      code: 'conflict',
    });
}

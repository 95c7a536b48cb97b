import { NO_REASON } from '../../base/faults/reason.ts';
import { currentPublication } from '../../delivery/config/config-versions.ts';
import type { BatchStore } from '../../delivery/jobs/batch-store.ts';
import { type DeliveryRecord, deliveryId } from '../../delivery/jobs/delivery-record.ts';
import * as transition from '../../delivery/jobs/delivery-transitions.ts';
import type { DocumentRecord } from '../../delivery/jobs/document-record.ts';
import { queueIngest, queueSplit } from '../../delivery/jobs/fan-out.ts';
import { addressesAfterRelease } from '../../delivery/jobs/given-addresses.ts';
import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import type { DocumentRecords } from '../../delivery/jobs/tally.ts';
import { logged } from '../../ports/audit-trail.ts';
import type { Home } from '../../ports/home.ts';
import { findJob } from '../status/describe-job.ts';
import { requireWholeJob, selectsDelivery } from '../status/selector.ts';
import { actOnDocuments, type OperationOptions, type OperationResult, signed } from './operation.ts';

export interface ReleaseOptions extends OperationOptions {
  /** Use the rules as they are now, not as they were when the spool arrived. Tables are always the latest. */
  readonly current?: boolean | undefined;
  /** The pages without a key, or that name another recipient, do belong to their document. */
  readonly force?: boolean | undefined;
  /** What a person found out about the uncertain deliveries. Without it, they are left alone. */
  readonly uncertain?: 'resend' | 'arrived' | undefined;
  /** Leave alone what is held. */
  readonly failedOnly?: boolean | undefined;
}

/** Sets going again whatever of a job is held, failed or stuck. What was sent is never touched. */
export async function releaseJob(
  home: Home,
  id: string,
  options: ReleaseOptions = {},
): Promise<OperationResult> {
  const job = await findJob(home, id);
  if (job.stage !== 'documents') {
    requireWholeJob(job, options);
    return { wholeJob: await restart(home, job, options), documents: 0 };
  }
  const reopen = await reopener(home, job, options);
  const wanted: readonly string[] = options.failedOnly ? ['failed'] : ['held', 'failed'];
  return actOnDocuments(home, job, options, {
    event: 'released',
    async apply({ records }, store, note) {
      if (!records) return false;
      const selected = records.deliveries.filter((delivery) => selectsDelivery(options, delivery));
      const settled = await settleUncertain(store, selected, options);
      const only = selected.filter(({ state }) => wanted.includes(state)).map(({ name }) => name);
      const { state } = records.document;
      const isWanted = wanted.includes(state) || (state === 'rendered' && only.length > 0);
      const { kept, told } = addressesAfterRelease(records);
      if (!(isWanted && (await reopen(store, records, { only, addresses: kept })))) return settled;
      for (const sentence of told) note(sentence);
      return true;
    },
  });
}

type Reopen = (
  store: BatchStore,
  records: DocumentRecords,
  changes: Pick<DocumentRecord, 'only' | 'addresses'>,
) => Promise<boolean>;

/** Marks documents to be rendered again, under the versions that the options ask for. */
export async function reopener(home: Home, job: JobRecord, options: ReleaseOptions): Promise<Reopen> {
  const tables = (await currentPublication(home))?.version ?? job.config ?? '';
  // The parts of a group or bundle each have rules of their own.
  const pinned = job.closing ? '' : (job.config ?? '');
  return async (store, { document }, changes) => {
    const rules = options.current ? tables : (document.versions?.rules ?? pinned);
    const given = Object.entries(changes.addresses ?? {}).flatMap(([name, address]) =>
      changes.only?.includes(name) ? `to ${address}` : [],
    );
    const detail = [
      signed(options),
      ...given,
      rules && `rules ${rules}`,
      `tables ${tables}`,
      options.force && 'forced',
    ];
    const written = await store.changeDocument(document.number, (current) =>
      current?.round === document.round
        ? {
            ...current,
            state: 'released',
            ...NO_REASON,
            round: current.round + 1,
            versions: { rules, tables },
            only: changes.only,
            addresses: changes.addresses,
            vouchedFor: current.vouchedFor || options.force,
            history: logged(current, 'released', detail.filter(Boolean).join('; ')),
          }
        : undefined,
    );
    return written !== undefined;
  };
}

/** Nothing was sent, so the current configuration applies from the start. */
async function restart(home: Home, seen: JobRecord, options: ReleaseOptions): Promise<boolean> {
  if (seen.state === 'done' || seen.state === 'cancelled' || seen.removedAt) return false;
  if (seen.state === 'processing') {
    await (seen.stage === 'split' ? queueSplit(home, seen.id) : queueIngest(home, [seen.id]));
    return false;
  }
  if (options.failedOnly && seen.state !== 'failed') return false;
  const written = await new JobStore(home.table).change(seen.id, (job) => {
    if (job.state !== seen.state || job.round !== seen.round || job.removedAt) return undefined;
    const history = logged(job, 'released', signed(options));
    const again: JobRecord = {
      ...job,
      state: 'processing',
      ...NO_REASON,
      parked: undefined,
      round: job.round + 1,
      history,
    };
    if (job.closing) return again;
    const repeatAllowed = job.repeatAllowed || job.state === 'duplicate';
    return { ...again, stage: 'ingest', config: undefined, report: undefined, pagesRead: 0, repeatAllowed };
  });
  await (seen.closing ? queueSplit(home, seen.id) : queueIngest(home, [seen.id]));
  return written !== undefined;
}

async function settleUncertain(
  store: BatchStore,
  deliveries: readonly DeliveryRecord[],
  options: ReleaseOptions,
): Promise<boolean> {
  let settled = false;
  for (const seen of options.uncertain ? deliveries.filter(({ state }) => state === 'uncertain') : []) {
    const written = await store.changeDelivery(deliveryId(seen), (current) => {
      if (current?.state !== 'uncertain' || current.attempts !== seen.attempts) return undefined;
      return (options.uncertain === 'resend' ? transition.sendAgain : transition.markArrived)(
        current,
        signed(options),
      );
    });
    settled ||= written !== undefined;
  }
  return settled;
}

import { because, type Reason } from '../../base/faults/reason.ts';
import type { ReasonCode } from '../../base/faults/reason-codes.ts';
import type { BatchStore } from '../../delivery/jobs/batch-store.ts';
import { type DeliveryRecord, deliveryId } from '../../delivery/jobs/delivery-record.ts';
import * as transition from '../../delivery/jobs/delivery-transitions.ts';
import type { DocumentRecord } from '../../delivery/jobs/document-record.ts';
import type { JobState } from '../../delivery/jobs/job-record.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import type { StoredDocument } from '../../delivery/jobs/stored-documents.ts';
import { countPages } from '../../page/model/page-ranges.ts';
import { logged } from '../../ports/audit-trail.ts';
import type { Home } from '../../ports/home.ts';
import { findJob } from '../status/describe-job.ts';
import { requireWholeJob, selectsDelivery } from '../status/selector.ts';
import { actOnDocuments, type OperationOptions, type OperationResult, signed } from './operation.ts';

interface Stop {
  readonly state: 'held' | 'cancelled';
  readonly code: ReasonCode;
  readonly advice: string;
  /** The states that it applies to. */
  readonly jobs: readonly JobState[];
  readonly documents: readonly DocumentRecord['state'][];
  readonly delivery: typeof transition.hold;
}

const HOLD: Stop = {
  state: 'held',
  code: 'held-by-operator',
  advice: 'Release it to go on.',
  jobs: ['processing'],
  documents: ['released'],
  delivery: transition.hold,
};

const CANCEL: Stop = {
  state: 'cancelled',
  code: 'cancelled',
  advice: 'It will not be sent.',
  jobs: ['processing', 'held', 'failed', 'unmatched', 'duplicate'],
  documents: ['released', 'held', 'failed'],
  delivery: transition.cancel,
};

/** Stops what has not gone out yet, until it is released. */
export function holdJob(home: Home, id: string, options: OperationOptions = {}): Promise<OperationResult> {
  return stopJob(home, id, options, HOLD);
}

/** Ends for good what has not gone out. Its pages count as excluded, and the original stays. */
export function cancelJob(home: Home, id: string, options: OperationOptions = {}): Promise<OperationResult> {
  return stopJob(home, id, options, CANCEL);
}

function reasonFor({ state, code, advice }: Stop, options: OperationOptions): Reason {
  return because(code, `It was ${state} ${signed(options) ?? 'by an operator'}. ${advice}`);
}

async function stopJob(
  home: Home,
  id: string,
  options: OperationOptions,
  stop: Stop,
): Promise<OperationResult> {
  const { state } = stop;
  const why = reasonFor(stop, options);
  await findJob(home, id);
  const jobs = new JobStore(home.table);
  const whole = await jobs.change(id, (job) => {
    if (job.stage === 'documents' || !stop.jobs.includes(job.state)) return undefined;
    requireWholeJob(job, options);
    return { ...job, state, ...why, parked: undefined, history: logged(job, state, signed(options)) };
  });
  const job = await jobs.require(id);
  if (job.stage !== 'documents') return { wholeJob: whole !== undefined, documents: 0 };

  return actOnDocuments(home, job, options, {
    event: `${state} by hand`,
    async apply(document, store) {
      const stoppedWhole = await stopDocument(store, document, stop, options);
      // Read again: it may have been rendered since the batch was read.
      const deliveries =
        stoppedWhole && !document.records ? [] : await store.deliveriesOf(document.cut.number);
      const stopped = await stopDeliveries(
        store,
        deliveries.filter((one) => selectsDelivery(options, one)),
        (current) => stop.delivery(current, why),
      );
      return stoppedWhole || stopped;
    },
  });
}

/** A document that is not rendered yet has no deliveries to choose among, so it is held whole rather than cancelled. */
async function stopDocument(
  store: BatchStore,
  { cut }: StoredDocument,
  stop: Stop,
  options: OperationOptions,
): Promise<boolean> {
  const applied = options.delivery === undefined ? stop : HOLD;
  const { state, documents } = applied;
  const written = await store.changeDocument(cut.number, (current) => {
    if (current && !documents.includes(current.state)) return undefined;
    const blank = { kind: 'document', number: cut.number, pages: countPages(cut.pages), round: 0 } as const;
    return {
      ...blank,
      ...current,
      state,
      ...reasonFor(applied, options),
      history: logged(current, state, signed(options)),
    };
  });
  return written !== undefined;
}

export async function stopDeliveries(
  store: BatchStore,
  deliveries: readonly DeliveryRecord[],
  stop: (current: DeliveryRecord | undefined) => transition.Change,
): Promise<boolean> {
  const written = await Promise.all(deliveries.map((seen) => store.changeDelivery(deliveryId(seen), stop)));
  return written.some(Boolean);
}

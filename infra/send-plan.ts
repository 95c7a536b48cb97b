import { MIN_STAGE_CONCURRENCY } from '../shared/ports/account.ts';

/** Lambda's bounds on the concurrency of one SQS trigger. */
export const MIN_CONCURRENCY = MIN_STAGE_CONCURRENCY;
export const MAX_CONCURRENCY = 1000;
/** A worker also reads and records each delivery, so it is asked for no more than this while more may run. */
const MAX_WORKER_RATE = 4;

export interface SendPlan {
  readonly workers: number;
  /** Recipients a second. Times `workers`, it never exceeds the send rate. */
  readonly workerRate: number;
}

export function planSending(sendRate: number, mostWorkers = MAX_CONCURRENCY): SendPlan {
  if (!Number.isFinite(sendRate) || sendRate < 1) {
    throw new RangeError(
      `sendRate is ${sendRate}. Give the recipients a second that SES allows the account: 1 or more.`,
    );
  }
  const workers = Math.min(Math.max(Math.ceil(sendRate / MAX_WORKER_RATE), MIN_CONCURRENCY), mostWorkers);
  return { workers, workerRate: Math.floor((sendRate / workers) * 1000) / 1000 };
}

import { CONCURRENCY_BESIDE_STAGES, MIN_STAGE_CONCURRENCY } from '../shared/ports/account.ts';
import { QUEUE_NAMES } from '../shared/ports/queue.ts';
import { planSending, type SendPlan } from './send-plan.ts';

export interface ConcurrencyPlan {
  /** For each stage but distribute. */
  readonly perStage: number;
  readonly sending: SendPlan;
}

/** Lowers the widest stages until the whole stack fits the quota, or each is as narrow as Lambda allows. */
export function planConcurrency(
  maxConcurrency: number,
  sendRate: number,
  lambdaQuota?: number,
): ConcurrencyPlan {
  if (lambdaQuota !== undefined && (!Number.isInteger(lambdaQuota) || lambdaQuota < 1)) {
    throw new RangeError(
      `lambdaQuota is ${lambdaQuota}. Give the concurrent executions that Lambda allows the account, such as 10.`,
    );
  }
  const { workers } = planSending(sendRate);
  const needed = (widest: number): number =>
    (QUEUE_NAMES.length - 1) * Math.min(maxConcurrency, widest) +
    Math.min(workers, widest) +
    CONCURRENCY_BESIDE_STAGES;
  let widest = Math.max(maxConcurrency, workers);
  while (lambdaQuota !== undefined && widest > MIN_STAGE_CONCURRENCY && needed(widest) > lambdaQuota)
    widest--;
  return { perStage: Math.min(maxConcurrency, widest), sending: planSending(sendRate, widest) };
}

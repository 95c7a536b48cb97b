import { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import type { DeliveryRecord } from '../../shared/delivery/jobs/delivery-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import type { RenderMessage } from '../../shared/delivery/jobs/messages.ts';
import { refreshTally, settleBatch, settleJob } from '../../shared/delivery/jobs/settle.ts';
import type { Home } from '../../shared/ports/home.ts';
import { isDue } from './deliver-once.ts';

/**
 * Settles after one message, given its deliveries as they now are. A tally reads its whole batch, and a job all
 * its tallies. So plain success is left to a message that is still to come, and trouble shows at once.
 */
export async function settleSends(
  home: Home,
  ref: RenderMessage,
  deliveries: readonly DeliveryRecord[],
): Promise<void> {
  if (deliveries.every(isUntouched)) return;
  const wentWell = deliveries.every(({ state }) => state === 'sent');
  if (wentWell && (await hasMoreToSend(home, ref))) return;
  const job = await new JobStore(home.table).require(ref.job);
  const { batches = ref.batch } = job;
  if (!wentWell || job.state !== 'waiting' || ref.batch === batches) return settleBatch(home, job, ref.batch);
  // When a timed job goes out, no pending batch would end the reading of its tallies early.
  await refreshTally(home, job, ref.batch);
  if (!(await hasMoreToSend(home, { job: job.id, batch: batches }))) await settleJob(home, job.id);
}

/** Just as the render stage planned and counted it. */
const isUntouched = ({ state, attempts }: DeliveryRecord): boolean => state === 'waiting' && attempts === 0;

/** True only if a delivery is yet to be tried. Whoever ends that one settles later, and sees what was done before. */
async function hasMoreToSend(home: Home, ref: RenderMessage): Promise<boolean> {
  const store = new BatchStore(home.table, ref);
  const next = (await store.lastDeliveries()).find((one) => one.attempts === 0 && isDue(one));
  // Only a rendered document's deliveries are handed on.
  return next !== undefined && (await store.document(next.document))?.state === 'rendered';
}

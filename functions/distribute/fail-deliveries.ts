import { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import { type DeliveryRecord, isUnderWay } from '../../shared/delivery/jobs/delivery-record.ts';
import type { DistributeMessage } from '../../shared/delivery/jobs/messages.ts';
import { logged, shortened } from '../../shared/ports/audit-trail.ts';
import type { StageContext } from '../stage.ts';

export const UNCERTAIN_ADVICE =
  'It may have arrived. Find out, then release the job with --uncertain resend or --uncertain arrived.';

/**
 * Ends deliveries that nobody will try again. One that was being sent may have gone out. Returns those that it
 * left alone, because their time has not come.
 */
export async function failDeliveries(
  message: DistributeMessage,
  cause: string,
  { home, notify }: StageContext,
): Promise<DeliveryRecord[]> {
  const store = new BatchStore(home.table, message);
  const counts = { DeliveriesFailed: 0, DeliveriesUncertain: 0 };
  const timed: DeliveryRecord[] = [];
  for (const id of message.deliveries) {
    const written = await store.changeDelivery(id, (current) => {
      if (!current || !isUnderWay(current)) return undefined;
      if ((current.notBefore ?? 0) > Date.now()) return void timed.push(current);
      const state = current.state === 'sending' ? 'uncertain' : 'failed';
      const why = (current.reason ?? cause).replace(/\.?$/, '.');
      const reason = shortened(
        state === 'failed'
          ? `It could not be sent: ${why} Release the job to try again.`
          : `${why} ${UNCERTAIN_ADVICE}`,
      );
      return { ...current, state, reason, history: logged(current, state, reason) };
    });
    if (written) counts[written.state === 'failed' ? 'DeliveriesFailed' : 'DeliveriesUncertain']++;
  }
  notify({ name: 'deliveries failed', job: message.job, counts });
  return timed;
}

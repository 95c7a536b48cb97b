import { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import { type DeliveryRecord, isUnderWay } from '../../shared/delivery/jobs/delivery-record.ts';
import * as transition from '../../shared/delivery/jobs/delivery-transitions.ts';
import type { DistributeMessage } from '../../shared/delivery/jobs/messages.ts';
import type { StageContext } from '../stage.ts';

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
      const why = (current.reason ?? cause).replace(/\.?$/, '.');
      return transition.uncertain(current, why) ?? transition.fail(current, why);
    });
    if (written) counts[written.state === 'failed' ? 'DeliveriesFailed' : 'DeliveriesUncertain']++;
  }
  notify({ name: 'deliveries failed', job: message.job, counts });
  return timed;
}

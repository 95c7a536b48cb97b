import pMap from 'p-map';
import { channelNamed } from '../../shared/delivery/channels/channels.ts';
import { queueAt } from '../../shared/delivery/jobs/agenda.ts';
import {
  type DeliveryRecord,
  type DeliveryState,
  deliveryId,
  isUnderWay,
} from '../../shared/delivery/jobs/delivery-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import type { DistributeMessage } from '../../shared/delivery/jobs/messages.ts';
import { settleBatch } from '../../shared/delivery/jobs/settle.ts';
import type { Home } from '../../shared/ports/home.ts';
import { type Count, RetryLater, type Stage } from '../stage.ts';
import { courierFor } from './courier.ts';
import { deliverOnce } from './deliver-once.ts';
import { failDeliveries } from './fail-deliveries.ts';
import { settleSends } from './settle-sends.ts';

/** After this many transient faults in a row the destination is taken to be down, and the rest wait too. */
const FAULTS_IN_A_ROW = 3;
/** Of deliveries whose channel allows it. */
const SENDS_AT_ONCE = 8;

const COUNTS: Partial<Record<DeliveryState, Count>> = {
  sent: 'DeliveriesSent',
  held: 'DeliveriesHeld',
  failed: 'DeliveriesFailed',
  uncertain: 'DeliveriesUncertain',
};

export const distributeStage: Stage<DistributeMessage> = {
  queue: 'distribute',

  async run(message, context) {
    const { home, notify } = context;
    const courier = await courierFor(message, context);
    const counts: Partial<Record<Count, number>> = {};
    const timed: DeliveryRecord[] = [];
    let later: RetryLater | undefined;
    let faults = 0;
    const found = await courier.store.deliveries(message.deliveries);
    const latest = new Map(found.map((delivery) => [deliveryId(delivery), delivery]));

    async function deliver(delivery: DeliveryRecord): Promise<void> {
      if ((delivery.notBefore ?? 0) > Date.now()) return void timed.push(delivery);
      if (faults >= FAULTS_IN_A_ROW) return;
      if (!courier.hasTime()) {
        later = new RetryLater('the function ran out of time', 1);
        return;
      }
      // From here on, what was read no longer says how it stands.
      latest.set(deliveryId(delivery), { ...delivery, state: 'sending' });
      const step = await deliverOnce(courier, delivery);
      if (step.did === 'wait')
        later ??= new RetryLater('Another worker began to send it, and recorded no outcome');
      if (step.did !== 'record') return;
      latest.set(deliveryId(delivery), step.record);
      const { state, reason = '', notBefore } = step.record;
      const count = COUNTS[state];
      if (count) counts[count] = (counts[count] ?? 0) + 1;
      if (state !== 'queued') faults = 0;
      else if (notBefore) timed.push(step.record);
      else [later, faults] = [new RetryLater(reason), faults + 1];
    }

    // The least tried first, so that a few troubled recipients do not keep the others waiting.
    const open = found.filter(isUnderWay).sort((a, b) => a.attempts - b.attempts);
    await (open.every(mayOverlap) ? sideBySide(open, deliver) : pMap(open, deliver, { concurrency: 1 }));
    notify({ name: 'deliveries made', job: message.job, counts });
    await settleSends(home, message, [...latest.values()]);
    if (later) throw later;
    await comeBackFor(home, message, timed);
  },

  async giveUp(message, cause, context) {
    const timed = await failDeliveries(message, cause, context);
    const job = await new JobStore(context.home.table).require(message.job);
    await settleBatch(context.home, job, message.batch);
    await comeBackFor(context.home, message, timed);
  },
};

function mayOverlap({ channel, plan, output, fallback }: DeliveryRecord): boolean {
  return !fallback && (channelNamed(channel).mayOverlap?.(plan, output?.size ?? 0) ?? false);
}

/** Every send has ended before a fault is passed on, so that none is left running in a frozen function. */
async function sideBySide(
  open: readonly DeliveryRecord[],
  deliver: (delivery: DeliveryRecord) => Promise<void>,
): Promise<void> {
  const errors: unknown[] = [];
  await pMap(open, (delivery) => deliver(delivery).catch((error: unknown) => errors.push(error)), {
    concurrency: SENDS_AT_ONCE,
  });
  if (errors.length > 0) throw errors[0];
}

async function comeBackFor(
  home: Home,
  message: DistributeMessage,
  timed: readonly DeliveryRecord[],
): Promise<void> {
  if (timed.length === 0) return;
  const first = Math.min(...timed.map(({ notBefore = 0 }) => notBefore));
  await queueAt(home, first, { ...message, deliveries: timed.map(deliveryId) });
}

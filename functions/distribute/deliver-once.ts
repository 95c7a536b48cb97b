import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { reasonOf } from '../../shared/base/faults/reason.ts';
import { SendFault } from '../../shared/base/faults/send-fault.ts';
import type { Parcel, Receipt } from '../../shared/delivery/channels/channel.ts';
import { channelNamed } from '../../shared/delivery/channels/channels.ts';
import type { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import { type DeliveryRecord, deliveryId, isUnderWay } from '../../shared/delivery/jobs/delivery-record.ts';
import * as transition from '../../shared/delivery/jobs/delivery-transitions.ts';
import { nextAttempt, type RetryPolicy } from '../../shared/delivery/jobs/retry-policy.ts';
import type { Home } from '../../shared/ports/home.ts';

/*
 * Why nothing is sent twice. The claim is stored before the send, and only one worker can win it.
 *
 *   queued --claim--> sending ----------- send ----------- record --> sent, held or uncertain
 *      ^                 |                                    |
 *      |                 |                                    +--> queued, only if certainly not sent
 *      |                 | the worker dies, or its lease runs out
 *      |                 v
 *      +-- "not sent" -- ask the channel -- "sent" --> sent
 *                        |
 *                        +-- cannot tell --> uncertain: waits for a person
 */

export interface Courier {
  readonly home: Home;
  readonly store: BatchStore;
  /** When a claim made now may be taken for dead, in epoch milliseconds. */
  leaseEnd(): number;
  /** Whether a send begun now, after waiting for its turn, would end before the worker is stopped. */
  hasTime(): boolean;
  parcelFor(delivery: DeliveryRecord): Parcel;
  /** Absent where the queue's own back-off applies. */
  policyFor(delivery: DeliveryRecord): RetryPolicy | undefined;
}

export type Step =
  | { readonly did: 'nothing' }
  | { readonly did: 'record'; readonly record: DeliveryRecord }
  | { readonly did: 'wait' };

/** The transition that ends a claim. */
type Ending = (current: DeliveryRecord) => transition.Change;

const RECORDING_DELAYS = [100, 500, 2000];

/** Takes one delivery as far as it can go now. */
export async function deliverOnce(courier: Courier, seen: DeliveryRecord): Promise<Step> {
  const { home, store } = courier;
  if (seen.state === 'sending' && seen.lease) {
    const { worker, until } = seen.lease;
    if (until > Date.now() && !home.worker.isGone(worker)) return { did: 'wait' };
    const recovered = await record(store, seen, await recover(courier, seen));
    if (recovered?.state !== 'queued')
      return recovered ? { did: 'record', record: recovered } : overtaken(store, seen);
  }

  const claimed = await store.changeDelivery(deliveryId(seen), (current) =>
    current && isDue(current)
      ? transition.claim(current, { worker: home.worker.id, until: courier.leaseEnd() })
      : undefined,
  );
  // Another worker won. The message must outlive that worker, in case it dies.
  if (!claimed) return { did: 'wait' };
  const written = await record(store, claimed, await send(courier, claimed));
  if (!written) return overtaken(store, claimed);
  return claimed.fallback && !written.fallback && courier.hasTime()
    ? deliverOnce(courier, written)
    : { did: 'record', record: written };
}

/**
 * The outcome was recorded already: by another worker, or by a write of this one whose answer was lost. If that
 * put the delivery back in the queue, this message may be the only one that names it.
 */
async function overtaken(store: BatchStore, seen: DeliveryRecord): Promise<Step> {
  const current = await store.delivery(deliveryId(seen));
  return { did: current && isUnderWay(current) ? 'wait' : 'nothing' };
}

export function isDue(delivery: DeliveryRecord): boolean {
  return isUnderWay(delivery) && delivery.state !== 'sending' && (delivery.notBefore ?? 0) <= Date.now();
}

async function send(courier: Courier, delivery: DeliveryRecord): Promise<Ending> {
  try {
    return delivered(await channelNamed(delivery.channel).send(delivery.plan, courier.parcelFor(delivery)));
  } catch (error) {
    const reason = messageOf(error).replace(/\.?$/, '.');
    const outcome = error instanceof SendFault ? error.outcome : 'unknown';
    if (outcome === 'unknown') return (current) => transition.uncertain(current, reason);
    if (outcome === 'transient') return retryLater(courier.policyFor(delivery), delivery, reason);
    return (current) => transition.refuse(current, { ...reasonOf(error), reason });
  }
}

function retryLater(
  policy: RetryPolicy | undefined,
  { failingSince }: DeliveryRecord,
  reason: string,
): Ending {
  if (!policy) return (current) => transition.retry(current, reason);
  const now = Date.now();
  const notBefore = nextAttempt(policy, failingSince, now);
  if (notBefore === undefined) return (current) => transition.runOutOfTime(current, reason);
  return (current) => transition.retry(current, reason, { notBefore, failingSince: failingSince ?? now });
}

async function recover(courier: Courier, delivery: DeliveryRecord): Promise<Ending> {
  const found = await channelNamed(delivery.channel).recover(delivery.plan, courier.parcelFor(delivery));
  if (found === 'not sent')
    return (current) => transition.retry(current, 'The process stopped before it was sent.');
  if (found === 'unknown')
    return (current) => transition.uncertain(current, 'The process stopped while sending.');
  return delivered(found);
}

/** A send that reached only some cannot simply be repeated, so a person decides. */
function delivered({ reference, shortfall, recipients }: Receipt): Ending {
  return (current) =>
    shortfall && !recipients
      ? transition.partlySent(current, shortfall, reference)
      : transition.sent(current, { reference, recipients });
}

/** Ends the claim `claim`. A send that went out is recorded also when its worker has been taken for dead. */
async function record(
  store: BatchStore,
  claim: DeliveryRecord,
  ending: Ending,
): Promise<DeliveryRecord | undefined> {
  const decide = (current: DeliveryRecord | undefined): transition.Change =>
    current?.attempts === claim.attempts ? ending(current) : undefined;
  // Losing this write would leave a known outcome uncertain, so it is worth waiting for.
  for (const delay of RECORDING_DELAYS) {
    try {
      return await store.changeDelivery(deliveryId(claim), decide);
    } catch {
      await sleep(delay);
    }
  }
  return store.changeDelivery(deliveryId(claim), decide);
}

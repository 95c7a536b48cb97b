import { isDeepStrictEqual } from 'node:util';
import { nextSend } from '../../shared/delivery/jobs/after-send.ts';
import {
  type DeliveryRecord,
  deliveryId,
  wasNeverHandedOn,
} from '../../shared/delivery/jobs/delivery-record.ts';
import { logged } from '../../shared/ports/audit-trail.ts';
import type { DocumentWork, ReadyDelivery } from './document-work.ts';

/**
 * Records what is to be sent for a document. After a release, only deliveries that certainly did not go out
 * are planned anew; `earlier` are the ones that the document had.
 */
export async function recordDeliveries(
  { store, released }: DocumentWork,
  document: number,
  deliveries: readonly ReadyDelivery[],
  earlier: readonly DeliveryRecord[],
): Promise<void> {
  const round = released?.round ?? 0;
  const isOpen = (record: DeliveryRecord): boolean =>
    released !== undefined &&
    record.round < round &&
    (record.state === 'held' || record.state === 'failed'
      ? (released.only?.includes(record.name) ?? true)
      : wasNeverHandedOn(record, released));
  const closed = earlier.filter((record) => record.round < round && !isOpen(record));
  const continues = (ready: ReadyDelivery, record: DeliveryRecord): boolean =>
    ready.name === record.name && ready.destination === record.destination;
  // Under changed rules a delivery that went out may now stand under another name, and in other words too.
  const isRenamed = (record: DeliveryRecord, ready: ReadyDelivery): boolean =>
    record.destination === ready.destination &&
    !deliveries.some((other) => continues(other, record)) &&
    !earlier.some((other) => continues(ready, other));
  const wentOut = (ready: ReadyDelivery): boolean =>
    closed.some(
      (record) =>
        record.name !== ready.name &&
        record.channel === ready.channel &&
        (isRenamed(record, ready) || isDeepStrictEqual(record.plan, JSON.parse(JSON.stringify(ready.plan)))),
    );
  const wanted = deliveries.filter((delivery) => !wentOut(delivery));

  const planning = wanted.map((ready) =>
    store.changeDelivery(deliveryId({ document, name: ready.name }), (current) => {
      if (current && !isOpen(current)) return undefined;
      const { note, forReview: _, ...delivery } = ready;
      const { state, reason } = firstState(ready, round);
      const detail = [ready.destination, reason, note && `(${note})`].filter(Boolean).join(' ');
      const { attempts = 0 } = current ?? {};
      return {
        ...delivery,
        kind: 'delivery',
        document,
        round,
        state,
        reason,
        attempts,
        ...nextSend(current),
        history: logged(current, state, detail),
      };
    }),
  );
  const reason = 'The rules that it was released under no longer ask for it.';
  const cancelling = earlier
    .filter(({ name }) => !wanted.some((delivery) => delivery.name === name))
    .map((record) =>
      store.changeDelivery(deliveryId(record), (current) =>
        current && isOpen(current)
          ? { ...current, state: 'cancelled', reason, history: logged(current, 'cancelled', reason) }
          : undefined,
      ),
    );
  await Promise.all([...planning, ...cancelling]);
}

function firstState(
  { forReview, membership, notBefore = 0 }: ReadyDelivery,
  round: number,
): Pick<DeliveryRecord, 'state' | 'reason'> {
  if (forReview && round === 0)
    return { state: 'held', reason: 'Its rule says "hold". Release the job to send it.' };
  if (membership)
    return { state: 'waiting', reason: `It waits for ${membership.scope.replace(':', ' ')} to close.` };
  if (notBefore > Date.now())
    return { state: 'waiting', reason: `It waits until ${new Date(notBefore).toISOString()}.` };
  return { state: 'queued' };
}

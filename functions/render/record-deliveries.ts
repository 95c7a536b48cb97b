import { isDeepStrictEqual } from 'node:util';
import type { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import {
  type DeliveryRecord,
  deliveryId,
  wasNeverHandedOn,
} from '../../shared/delivery/jobs/delivery-record.ts';
import * as transition from '../../shared/delivery/jobs/delivery-transitions.ts';
import type { StoredDocument } from '../../shared/delivery/jobs/stored-documents.ts';
import type { PreparedDelivery, ReadyDelivery } from '../../shared/delivery/planner/document-work.ts';
import { plannedOf } from '../../shared/delivery/planner/prepare-document.ts';

/**
 * Records what is to be sent for a document. After a release, only deliveries that certainly did not go out
 * are planned anew.
 */
export async function recordDeliveries(
  store: BatchStore,
  { cut: { number: document }, records }: StoredDocument,
  prepared: readonly PreparedDelivery[],
): Promise<void> {
  const { document: released, deliveries: earlier = [] } = records ?? {};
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
    !prepared.some((other) => continues(other.ready, record)) &&
    !earlier.some((other) => continues(ready, other));
  const wentOut = (ready: ReadyDelivery): boolean =>
    closed.some(
      (record) =>
        record.name !== ready.name &&
        record.channel === ready.channel &&
        (isRenamed(record, ready) || isDeepStrictEqual(record.plan, JSON.parse(JSON.stringify(ready.plan)))),
    );
  const wanted = prepared.filter(({ ready }) => !wentOut(ready));

  const planning = wanted.map((one) =>
    store.changeDelivery(deliveryId({ document, name: one.ready.name }), (current) =>
      current && !isOpen(current) ? undefined : transition.plan(current, plannedOf(one, document, round)),
    ),
  );
  const cancelling = earlier
    .filter(({ name }) => !wanted.some(({ ready }) => ready.name === name))
    .map((record) =>
      store.changeDelivery(deliveryId(record), (current) =>
        current && isOpen(current) ? transition.withdraw(current) : undefined,
      ),
    );
  await Promise.all([...planning, ...cancelling]);
}

import { closeGroups } from '../../shared/delivery/bundles/close-scope.ts';
import { noteMembers } from '../../shared/delivery/bundles/member-index.ts';
import {
  type DeliveryRecord,
  deliveryId,
  isUnderWay,
  waitsForGroup,
} from '../../shared/delivery/jobs/delivery-record.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import type { DistributeMessage } from '../../shared/delivery/jobs/messages.ts';
import { readBatch, settleBatch } from '../../shared/delivery/jobs/settle.ts';
import type { DocumentRecords } from '../../shared/delivery/jobs/tally.ts';
import type { Home } from '../../shared/ports/home.ts';

const DELIVERIES_A_MESSAGE = 25;

/** The deliveries of the documents that are rendered. A person may have held the others meanwhile. */
export function readyDeliveries(records: ReadonlyMap<number, DocumentRecords>): DeliveryRecord[] {
  return [...records.values()].flatMap(({ document, deliveries }) =>
    document.state === 'rendered' ? deliveries : [],
  );
}

/** Passes on whatever of a batch is ready, whether this attempt made it or an earlier one. */
export async function handOn(home: Home, job: JobRecord, batch: number): Promise<void> {
  const ref = { job: job.id, batch };
  const reading = await readBatch(home, job, batch);
  const deliveries = readyDeliveries(reading.records);

  // A message never mixes rules or servers, so that a destination that is down delays only its own deliveries.
  const byDestination = new Map<string, string[]>();
  for (const delivery of deliveries.filter(isUnderWay)) {
    const destination = `${delivery.name} ${delivery.channel} ${/^\w+:\/\/[^/]*/.exec(delivery.destination)?.[0]}`;
    byDestination.set(destination, [...(byDestination.get(destination) ?? []), deliveryId(delivery)]);
  }
  const messages: DistributeMessage[] = [];
  for (const ids of byDestination.values()) {
    while (ids.length > 0) messages.push({ ...ref, deliveries: ids.splice(0, DELIVERIES_A_MESSAGE) });
  }
  await home.queues.distribute.send(
    messages.map((message) => JSON.stringify(message)),
    job.id,
  );

  for (const scope of new Set(
    deliveries.filter(waitsForGroup).map(({ membership }) => membership?.scope ?? ''),
  )) {
    await noteMembers(home.table, scope, ref);
  }
  await settleBatch(home, job, batch, reading);
  await closeGroups(home, job.id);
}

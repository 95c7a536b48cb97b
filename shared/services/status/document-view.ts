import { type MaybeReason, reasonIn } from '../../base/faults/reason.ts';
import {
  type DeliveryRecord,
  type DeliveryState,
  wasNeverHandedOn,
} from '../../delivery/jobs/delivery-record.ts';
import { unsentAddresses } from '../../delivery/jobs/given-addresses.ts';
import { reasonOfDelivery, reasonOfDocument } from '../../delivery/jobs/record-reasons.ts';
import type { StoredDocument } from '../../delivery/jobs/stored-documents.ts';
import { type Outcome, verdictOn } from '../../delivery/jobs/tally.ts';
import type { RecipientOutcome } from '../../delivery/receipts/recipient-outcome.ts';
import { listPages } from '../../page/model/page-ranges.ts';
import type { AuditEntry } from '../../ports/audit-trail.ts';

export interface DeliveryView extends MaybeReason {
  readonly name: string;
  readonly channel: string;
  readonly state: DeliveryState | 'omitted';
  readonly destination?: string;
  /** An address that a person gave, as long as it has not gone there. */
  readonly readdressedTo?: string;
  /** Where it went, or what the receiving side calls it. */
  readonly reference?: string | undefined;
  /** For an email that has gone out: what is known of each recipient. */
  readonly recipients?: readonly RecipientOutcome[] | undefined;
}

export interface DocumentView extends MaybeReason {
  readonly number: number;
  readonly key: string;
  readonly filter?: string | undefined;
  /** For a group or bundle: the documents in it, in order. */
  readonly parts?:
    | readonly { readonly job: string; readonly document: number; readonly key: string }[]
    | undefined;
  /** By their numbers in the spool. */
  readonly pages: readonly number[];
  readonly state: Outcome;
  readonly warnings?: readonly string[] | undefined;
  readonly deliveries: readonly DeliveryView[];
}

export interface TrailEntry extends AuditEntry {
  /** Absent for a step of the job itself. */
  readonly document?: number;
  readonly key?: string;
  readonly delivery?: string;
}

export function viewDocument({ cut, records }: StoredDocument): DocumentView {
  const parts =
    'parts' in cut
      ? cut.parts.map((part) => ({ job: part.job, document: part.cut.number, key: part.cut.key }))
      : undefined;
  const shown = { number: cut.number, key: cut.key, filter: cut.filter, parts, pages: listPages(cut.pages) };
  if (!records) return { ...shown, state: 'pending', deliveries: [] };
  const { outcome, ...why } = verdictOn(records);
  const { document } = records;
  const { state } = document;
  const deliveries = records.deliveries.map((delivery) =>
    state !== 'rendered' && state !== 'released' && wasNeverHandedOn(delivery, document)
      ? { ...viewDelivery(delivery), state, ...reasonOfDocument(document) }
      : viewDelivery(delivery),
  );
  const omitted = (document.omissions ?? [])
    .filter(({ name }) => !deliveries.some((delivery) => delivery.name === name))
    .map((omission): DeliveryView => ({ ...omission, state: 'omitted', code: 'omitted' }));
  // A document that is held whole has no delivery records yet.
  const waiting = (outcome === 'held' ? (document.waiting ?? []) : [])
    .filter(({ name }) => !deliveries.some((delivery) => delivery.name === name))
    .map((delivery): DeliveryView => ({ ...delivery, state: 'held', ...why }));
  const given = new Map(unsentAddresses(records));
  const withAddress = (one: DeliveryView): DeliveryView =>
    given.has(one.name) ? { ...one, readdressedTo: given.get(one.name) } : one;
  return {
    ...shown,
    state: outcome,
    ...reasonIn(why),
    warnings: document.warnings,
    deliveries: [...[...deliveries, ...waiting].map(withAddress), ...omitted],
  };
}

function viewDelivery(delivery: DeliveryRecord): DeliveryView {
  const { name, channel, state, destination, reference, recipients } = delivery;
  return { name, channel, state, ...reasonOfDelivery(delivery), destination, reference, recipients };
}

export function trailOf({ cut, records }: StoredDocument): TrailEntry[] {
  if (!records) return [];
  const about = { document: cut.number, key: cut.key };
  return [
    ...records.document.history.map((entry) => ({ ...entry, ...about })),
    ...records.deliveries.flatMap(({ name, history }) =>
      history.map((entry) => ({ ...entry, ...about, delivery: name })),
    ),
  ];
}

import type { Reason } from '../../base/faults/reason.ts';
import { ADDRESS_CODES } from '../../base/faults/reason-codes.ts';
import type { DocumentRecord } from './document-record.ts';
import type { DocumentRecords } from './tally.ts';

// An address that a person gave must never take effect later, unseen.
//
// - A delivery that has been planned keeps it: the person has turned it away from its usual address.
// - For any other it is dropped when the document is held again, and by a release. It outlives only a hold for
//   another delivery's address, so that a document with two bad addresses can be mended one by one.

export interface SortedAddresses {
  readonly kept: DocumentRecord['addresses'];
  /** What became of each, in sentences. */
  readonly told: readonly string[];
}

export function addressesAfterHold(records: DocumentRecords | undefined, why: Reason): SortedAddresses {
  const atFault = ADDRESS_CODES.includes(why.code) ? why.details?.delivery : undefined;
  return sortAddresses(records, (name) => atFault !== undefined && atFault !== name);
}

export function addressesAfterRelease(records: DocumentRecords): SortedAddresses {
  return sortAddresses(records, () => false);
}

/** Readdressing one delivery leaves the addresses of the others in force. */
export function addressesBesides(records: DocumentRecords, delivery: string): string[] {
  return unsentAddresses(records).flatMap(([name, address]) =>
    name === delivery ? [] : goesTo(name, address),
  );
}

const goesTo = (name: string, address: string): string => `"${name}" goes to ${address}, as readdressed.`;

/** By the name of the delivery. */
export function unsentAddresses({ document, deliveries }: DocumentRecords): [string, string][] {
  const ended = deliveries.filter(({ state }) => ['sent', 'bundled', 'cancelled'].includes(state));
  return Object.entries(document.addresses ?? {}).filter(([name]) => !ended.some((one) => one.name === name));
}

function sortAddresses(
  records: DocumentRecords | undefined,
  waits: (name: string) => boolean,
): SortedAddresses {
  const kept = new Map(Object.entries(records?.document.addresses ?? {}));
  const told = (records ? unsentAddresses(records) : []).map(([name, address]) => {
    if (records?.deliveries.some((one) => one.name === name)) return goesTo(name, address);
    if (waits(name))
      return `"${name}" goes to ${address} if you readdress the other delivery too; a release drops that address.`;
    kept.delete(name);
    return `Nothing went to ${address}: that address for "${name}" is dropped.`;
  });
  return { kept: kept.size > 0 ? Object.fromEntries(kept) : undefined, told };
}

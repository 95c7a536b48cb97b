import {
  describeMisses,
  hasIt,
  mergeOutcomes,
  type RecipientOutcome,
} from '../receipts/recipient-outcome.ts';
import type { DeliveryRecord } from './delivery-record.ts';

/** A message that has gone out is `sent` only as long as nobody is known to lack it. */
export function stateAfter(
  outcomes: readonly RecipientOutcome[],
): Pick<DeliveryRecord, 'state' | 'reason' | 'recipients'> {
  const recipients = mergeOutcomes(outcomes);
  return recipients.every(hasIt)
    ? { state: 'sent', reason: undefined, recipients }
    : { state: 'held', reason: describeMisses(recipients), recipients };
}

/** For a delivery that is planned anew: if it had gone out, what follows is another send, to the rest only. */
export function nextSend(earlier: DeliveryRecord | undefined): Pick<DeliveryRecord, 'resends' | 'reached'> {
  const { recipients, resends, reached } = earlier ?? {};
  if (!recipients) return { resends, reached };
  const more = recipients.filter(hasIt).map(({ address }) => address.toLowerCase());
  return { resends: (resends ?? 0) + 1, reached: [...new Set([...(reached ?? []), ...more])] };
}

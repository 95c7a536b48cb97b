import { isDeepStrictEqual } from 'node:util';
import type { Home } from '../../ports/home.ts';
import { BatchStore } from '../jobs/batch-store.ts';
import type { DeliveryRecord } from '../jobs/delivery-record.ts';
import * as transition from '../jobs/delivery-transitions.ts';
import { JobStore } from '../jobs/job-store.ts';
import { settleBatch } from '../jobs/settle.ts';
import { hasIt, mergeOutcomes, type RecipientOutcome } from '../receipts/recipient-outcome.ts';
import type { SendRef } from '../receipts/send-tags.ts';
import { type Suppression, Suppressions } from '../receipts/suppressions.ts';

/** News of a message that has gone out. */
export interface Feedback {
  readonly send: SendRef | undefined;
  /** What the transport calls the message. */
  readonly reference: string;
  /** Everybody that it was sent to. */
  readonly recipients: readonly string[];
  readonly outcomes: readonly RecipientOutcome[];
  readonly suppress: readonly Suppression[];
}

/** `too early`: the sender has not yet recorded the send, so the news must come again. */
export type FeedbackResult = 'noted' | 'held' | 'too early';

/** Safe against repeats, and gives the same result in any order. */
export async function recordFeedback(home: Home, feedback: Feedback): Promise<FeedbackResult> {
  for (const entry of feedback.suppress) await new Suppressions(home.table).add(entry);
  const { send } = feedback;
  if (!send) return 'noted';
  let before: DeliveryRecord | undefined;
  const written = await new BatchStore(home.table, send).changeDelivery(send.delivery, (current) => {
    before = current;
    return current && withFeedback(current, feedback);
  });
  if (!before) return 'noted';
  if (before.state === 'sending') return 'too early';
  const after = written ?? before;
  // Also on a repeat, whose first attempt may have ended here. Most news is a plain delivery, which changes no tally.
  if (
    after.history.some(({ event }) => event === transition.CONFIRMED_BY_NEWS) ||
    !after.recipients?.every(hasIt)
  )
    await settleBatch(home, await new JobStore(home.table).require(send.job), send.batch);
  return after.state === 'held' && before.state !== 'held' ? 'held' : 'noted';
}

function withFeedback(delivery: DeliveryRecord, feedback: Feedback): transition.Change {
  const { send, reference, outcomes } = feedback;
  if (send?.resends !== (delivery.resends ?? 0)) return transition.hearBackLate(delivery, outcomes);
  const accepted = feedback.recipients.map((address): RecipientOutcome => ({ address, state: 'accepted' }));
  const recipients = mergeOutcomes([...(delivery.recipients ?? []), ...accepted, ...outcomes]);
  if (isDeepStrictEqual(recipients, delivery.recipients)) return undefined;
  return transition.hearBack(delivery, { reference, recipients, outcomes });
}

import { isDeepStrictEqual } from 'node:util';
import { logged, shortened } from '../../ports/audit-trail.ts';
import type { Home } from '../../ports/home.ts';
import { stateAfter } from '../jobs/after-send.ts';
import { BatchStore } from '../jobs/batch-store.ts';
import type { DeliveryRecord } from '../jobs/delivery-record.ts';
import { JobStore } from '../jobs/job-store.ts';
import { settleBatch } from '../jobs/settle.ts';
import { hasIt, type RecipientOutcome } from '../receipts/recipient-outcome.ts';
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
    return current && current.state !== 'sending' ? withFeedback(current, feedback) : undefined;
  });
  if (!before) return 'noted';
  if (before.state === 'sending') return 'too early';
  const after = written ?? before;
  // Also on a repeat, whose first attempt may have ended here. Most news is a plain delivery, which changes no tally.
  if (after.history.some(({ event }) => event === SETTLED) || !after.recipients?.every(hasIt))
    await settleBatch(home, await new JobStore(home.table).require(send.job), send.batch);
  return after.state === 'held' && before.state !== 'held' ? 'held' : 'noted';
}

const SETTLED = 'confirmed as sent';

function withFeedback(delivery: DeliveryRecord, feedback: Feedback): DeliveryRecord | undefined {
  if (feedback.send?.resends !== (delivery.resends ?? 0)) return withLateFeedback(delivery, feedback);
  const accepted = feedback.recipients.map((address): RecipientOutcome => ({ address, state: 'accepted' }));
  const next = stateAfter([...(delivery.recipients ?? []), ...accepted, ...feedback.outcomes]);
  if (isDeepStrictEqual(next.recipients, delivery.recipients)) return undefined;
  if (delivery.state === 'cancelled')
    return { ...delivery, recipients: next.recipients, history: noted(delivery, feedback.outcomes) };
  // Any news at all proves that the message left.
  const wasInDoubt = delivery.state !== 'sent' && !delivery.recipients;
  const history = wasInDoubt ? logged(delivery, SETTLED, feedback.reference) : delivery.history;
  return {
    ...delivery,
    ...next,
    reason: next.reason && shortened(next.reason),
    reference: feedback.reference,
    lease: undefined,
    history: noted({ history }, feedback.outcomes),
  };
}

/** Of an earlier send, only this matters: somebody who was left out of the later one does not have it after all. */
function withLateFeedback(delivery: DeliveryRecord, { outcomes }: Feedback): DeliveryRecord | undefined {
  const { reached = [], recipients = [], state } = delivery;
  const missed = outcomes.filter((one) => !hasIt(one) && reached.includes(one.address.toLowerCase()));
  if (missed.length === 0) return undefined;
  const next = state === 'sent' || state === 'held' ? stateAfter([...recipients, ...missed]) : undefined;
  return {
    ...delivery,
    ...next,
    ...(next?.reason && { reason: shortened(next.reason) }),
    reached: reached.filter((one) => !missed.some(({ address }) => address.toLowerCase() === one)),
    history: noted(delivery, missed),
  };
}

function noted(
  record: Pick<DeliveryRecord, 'history'>,
  outcomes: readonly RecipientOutcome[],
): DeliveryRecord['history'] {
  const [first] = outcomes;
  return first
    ? logged(record, first.state, outcomes.map(({ address }) => address).join(', '))
    : record.history;
}

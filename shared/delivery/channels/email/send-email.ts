import { messageOf } from '../../../base/faults/message-of.ts';
import { SendFault } from '../../../base/faults/send-fault.ts';
import { RecipientsRefused, type Refusal } from '../../../ports/mailer.ts';
import { describeMisses, type RecipientOutcome } from '../../receipts/recipient-outcome.ts';
import { mailTagsOf } from '../../receipts/send-tags.ts';
import { Suppressions } from '../../receipts/suppressions.ts';
import type { Parcel, Receipt } from '../channel.ts';
import { type EmailPlan, recipientsOf } from './email-plan.ts';

/** Sends to those who do not have it yet and are not suppressed. The headers name the same people either way. */
export async function sendEmail(plan: EmailPlan, parcel: Parcel): Promise<Receipt> {
  const mailer = parcel.home.mailer(parcel.smtp);
  const outcomes = await beforeSending(() => screenRecipients(plan, parcel));
  if (outcomes.length === 0) return { reference: 'Every recipient has it already.' };
  const recipients = outcomes.filter(({ state }) => state === 'accepted').map(({ address }) => address);
  if (recipients.length === 0) throw new SendFault('refused', describeMisses(outcomes));
  const raw = await beforeSending(async () =>
    (await import('./compose-message.ts')).composeMessage(plan, parcel, mailer.maxBytes),
  );

  const from = plan.returnPath ?? plan.from.address;
  const tags = mailTagsOf({ ...parcel.ref, resends: parcel.resends ?? 0 });
  const { reference, refused = [] } = await mailer
    .send({ id: parcel.id, from, recipients, raw, tags })
    .catch(async (error: unknown) => {
      if (error instanceof RecipientsRefused) await suppressUnknown(error.refused, parcel);
      throw error;
    });
  await suppressUnknown(refused, parcel);
  return {
    reference,
    recipients: outcomes.map((outcome) => {
      const detail = refused.find(({ address }) => address === outcome.address)?.reply;
      return detail === undefined ? outcome : { ...outcome, state: 'refused', detail };
    }),
  };
}

export async function recoverEmail(
  plan: EmailPlan,
  parcel: Parcel,
): Promise<Receipt | 'not sent' | 'unknown'> {
  const mailer = parcel.home.mailer(parcel.smtp);
  if (!mailer.findSent) return 'unknown';
  const sent = await mailer.findSent(parcel.id);
  return sent ? { reference: sent.reference, recipients: await screenRecipients(plan, parcel) } : 'not sent';
}

async function screenRecipients(
  plan: EmailPlan,
  { home, reached = [] }: Parcel,
): Promise<RecipientOutcome[]> {
  const suppressions = new Suppressions(home.table);
  const waiting = recipientsOf(plan).filter((address) => !reached.includes(address.toLowerCase()));
  return Promise.all(
    waiting.map(async (address): Promise<RecipientOutcome> => {
      const entry = await suppressions.find(address);
      if (!entry) return { address, state: 'accepted' };
      const detail = `${entry.reason}, ${entry.at.slice(0, 10)}; an operator can lift that`;
      return { address, state: 'suppressed', detail };
    }),
  );
}

/** Nothing has left yet, so a fault is never an unknown outcome. */
function beforeSending<Result>(step: () => Promise<Result>): Promise<Result> {
  return step().catch((cause: unknown) => {
    throw cause instanceof SendFault ? cause : new SendFault('transient', messageOf(cause), { cause });
  });
}

/** RFC 3463: no such mailbox, or it has moved. A bare 550 also stands for "relaying denied" and "spam". */
const UNKNOWN_USER = /^5\d\d[ -]#?5\.1\.[16]\b/;

/** A failure here must not hide the outcome of the send; the next refusal adds the address. */
async function suppressUnknown(refused: readonly Refusal[], { home }: Parcel): Promise<void> {
  const suppressions = new Suppressions(home.table);
  const at = new Date().toISOString();
  await Promise.allSettled(
    refused
      .filter(({ reply }) => UNKNOWN_USER.test(reply))
      .map(({ address, reply }) => suppressions.add({ address, reason: 'bounce', detail: reply, at })),
  );
}

import { z } from 'zod';
import type { RecipientOutcome } from '../receipts/recipient-outcome.ts';
import { sendOf } from '../receipts/send-tags.ts';
import type { Feedback } from './record-feedback.ts';

/** The kinds of event that a configuration set must publish. */
export const SES_EVENT_TYPES = ['delivery', 'bounce', 'complaint', 'reject'] as const;

// The parts of SES's published event records that matter here. SES may add fields and kinds at any time.

const addressSchema = z.string().transform((text) => /<([^<>]+)>\s*$/.exec(text)?.[1] ?? text.trim());
const recipientSchema = z.object({
  emailAddress: addressSchema,
  action: z.string().nullish(),
  diagnosticCode: z.string().nullish(),
});
const bounceSchema = z.object({
  bounceType: z.string(),
  bounceSubType: z.string(),
  bouncedRecipients: z.array(recipientSchema),
  timestamp: z.string(),
});
const complaintSchema = z.object({
  complainedRecipients: z.array(recipientSchema),
  complaintFeedbackType: z.string().nullish(),
  timestamp: z.string(),
});
const eventSchema = z.object({
  eventType: z.string(),
  mail: z.object({
    messageId: z.string(),
    destination: z.array(addressSchema),
    tags: z.record(z.string(), z.array(z.string())).default({}),
  }),
  delivery: z.object({ recipients: z.array(addressSchema) }).optional(),
  bounce: bounceSchema.optional(),
  complaint: complaintSchema.optional(),
  reject: z.object({ reason: z.string().nullish() }).optional(),
});

type News = Pick<Feedback, 'outcomes' | 'suppress'>;

/** Nothing for what is not an SES event. */
export function readSesEvent(record: unknown): Feedback | undefined {
  const { data } = eventSchema.safeParse(record);
  if (!data) return undefined;
  const { mail, delivery, bounce, complaint, reject } = data;
  const outcomes: RecipientOutcome[] = reject
    ? mail.destination.map((address) => ({ address, state: 'refused', detail: `SES: ${reject.reason}` }))
    : [...new Set(delivery?.recipients)].map((address) => ({ address, state: 'delivered' }));
  return {
    send: sendOf(mail.tags),
    reference: mail.messageId,
    recipients: mail.destination,
    outcomes,
    suppress: [],
    ...(bounce && ofBounce(bounce)),
    ...(complaint && ofComplaint(complaint)),
  };
}

function ofBounce(bounce: z.output<typeof bounceSchema>): News {
  const { bounceType, bounceSubType, bouncedRecipients, timestamp: at } = bounce;
  // An out-of-office reply comes as a general transient bounce, but with no report of a failure.
  const mayBeAReply = bounceType === 'Transient' && bounceSubType === 'General';
  const failed = bouncedRecipients
    .filter(({ action }) => !mayBeAReply || action?.toLowerCase() === 'failed')
    .map(({ emailAddress: address, diagnosticCode }) => ({
      address,
      detail: diagnosticCode ?? `${bounceType}, ${bounceSubType}`,
    }));
  return {
    outcomes: failed.map((one) => ({ ...one, state: 'bounced' })),
    suppress: bounceType === 'Permanent' ? failed.map((one) => ({ ...one, reason: 'bounce', at })) : [],
  };
}

function ofComplaint(complaint: z.output<typeof complaintSchema>): News {
  const { complainedRecipients, complaintFeedbackType: type, timestamp: at } = complaint;
  const complained = (type === 'not-spam' ? [] : complainedRecipients).map(({ emailAddress: address }) => ({
    address,
    detail: type ?? undefined,
  }));
  return {
    outcomes: complained.map((one) => ({ ...one, state: 'complained' })),
    suppress: complained.map((one) => ({ ...one, reason: 'complaint', at })),
  };
}

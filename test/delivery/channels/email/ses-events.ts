// Events in the shape of the examples in SES's guide to event publishing.

export interface SentMail {
  recipients: readonly string[];
  tags?: Readonly<Record<string, string>>;
}

const event = ({ recipients, tags = {} }: SentMail, eventType: string, news: object) =>
  JSON.stringify({
    eventType,
    mail: {
      messageId: 'ses-1',
      destination: recipients,
      tags: Object.fromEntries(Object.entries(tags).map(([name, value]) => [name, [value]])),
    },
    [eventType.toLowerCase()]: { timestamp: new Date().toISOString(), ...news },
  });

export const delivery = (mail: SentMail, ...recipients: string[]) => event(mail, 'Delivery', { recipients });

export const bounce = (mail: SentMail, emailAddress: string, kind = 'Permanent General', action = 'failed') =>
  event(mail, 'Bounce', {
    bounceType: kind.split(' ')[0],
    bounceSubType: kind.split(' ')[1],
    bouncedRecipients: [{ emailAddress, ...(action && { action, diagnosticCode: 'smtp; 550 no' }) }],
  });

export const complaint = (mail: SentMail, emailAddress: string) =>
  event(mail, 'Complaint', { complainedRecipients: [{ emailAddress }], complaintFeedbackType: 'abuse' });

export const reject = (mail: SentMail) => event(mail, 'Reject', { reason: 'Bad content' });

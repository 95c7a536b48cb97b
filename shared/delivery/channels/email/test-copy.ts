import { Hold } from '../../../base/faults/hold.ts';
import type { PlannedDocument } from '../channel.ts';
import { parseAddress, parseAddressList } from './addresses.ts';
import { DEFAULT_LINK_SECONDS, type EmailPlan, onlyTo } from './email-plan.ts';

export interface Original {
  readonly channel: string;
  readonly plan: unknown;
  readonly destination: string;
}

/** What the tester gets instead of a delivery: the email itself, or an email that carries the file. */
export function testCopy(
  original: Original,
  tester: string,
  sender: string,
  document: PlannedDocument,
): EmailPlan {
  const from = parseAddress(sender);
  if (!from)
    throw new Hold('Test mode sends email, so the configuration needs a "sender".', {
      code: 'destination-invalid',
    });
  const real: EmailPlan =
    original.channel === 'email'
      ? (original.plan as EmailPlan)
      : {
          from,
          to: [],
          subject: document.title,
          body: `Outside test mode, the attachment would have gone to ${original.destination}.\n`,
          attachment: `${document.name}.${document.extension}`,
          linkSeconds: DEFAULT_LINK_SECONDS,
        };
  return {
    ...onlyTo(real, tester),
    // The real sender may be a person from a table, who must get neither a reply nor a bounce.
    replyTo: parseAddressList(tester),
    returnPath: from.address,
    subject: `[TEST: ${original.channel} to ${original.destination}] ${real.subject}`,
  };
}

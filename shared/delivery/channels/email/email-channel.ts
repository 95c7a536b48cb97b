import type { Channel } from '../channel.ts';
import { withOutageGuard } from '../network/outage-guard.ts';
import { readEmailFiles } from './email-files.ts';
import { compileEmail, type EmailPlan, onlyTo } from './email-plan.ts';
import { type EmailSettings, emailSchema } from './email-settings.ts';
import { recoverEmail, sendEmail } from './send-email.ts';

const unguarded: Channel<EmailSettings, EmailPlan> = {
  schema: emailSchema,
  staysHome: true,
  compile: async (settings, context) =>
    compileEmail(settings, context, await readEmailFiles(settings, context)),
  destination: (plan) =>
    (['to', 'cc', 'bcc'] as const)
      .filter((key) => plan[key]?.length)
      .map((key) => (key === 'to' ? '' : `${key} `) + plan[key]?.map(({ address }) => address).join(', '))
      .join('; '),
  terms: ({ from, sign }) => [from.address, sign],
  addressKind: 'email',
  readdress: onlyTo,
  send: sendEmail,
  check: async (plan, parcel) => (await import('./compose-message.ts')).checkMessage(plan, parcel),
  recover: recoverEmail,
};

export const emailChannel: Channel<EmailSettings, EmailPlan> = withOutageGuard(
  unguarded,
  (_plan, { smtp }) => smtp && `The mail server ${smtp.host}`,
);

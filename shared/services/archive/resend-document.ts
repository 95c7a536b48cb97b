import { randomUUID } from 'node:crypto';
import { UsageError } from '../../base/faults/usage-error.ts';
import { asOneLine } from '../../base/templates/escapes.ts';
import type { ArchivedDocument } from '../../delivery/archive/archived-document.ts';
import { changeDocument, type Signature, signedBy } from '../../delivery/archive/change-record.ts';
import { parseAddress, parseAddressList } from '../../delivery/channels/email/addresses.ts';
import { emailChannel } from '../../delivery/channels/email/email-channel.ts';
import type { EmailPlan } from '../../delivery/channels/email/email-plan.ts';
import { testCopy } from '../../delivery/channels/email/test-copy.ts';
import { currentPublication, publishedConfig } from '../../delivery/config/config-versions.ts';
import type { Home } from '../../ports/home.ts';
import { checkAddress, resendJob } from '../operations/resend.ts';
import { originOf } from './document-origin.ts';
import { readContent } from './fetch-document.ts';

export interface Resent {
  readonly destinations: readonly string[];
  /** Set where deliveries were queued again: this job's status says what became of them. */
  readonly job?: string | undefined;
}

const GIVE_AN_ADDRESS = 'Give an address to mail the archived copy to.';

/**
 * Without `to`, whatever was sent for the document goes again, to where it went. With it, the archived copy is
 * mailed at once, and never another copy: one made for somebody else may show more. Throws `UsageError` or `SendFault`.
 */
export async function resendDocument(
  home: Home,
  document: ArchivedDocument,
  { to, by }: Signature & { readonly to?: string | undefined } = {},
): Promise<Resent> {
  const resent =
    to === undefined ? await repeatDeliveries(home, document, by) : await mailCopy(home, document, to);
  await changeDocument(home, document.id, () => ({
    event: 'resent',
    detail: signedBy(`to ${resent.destinations.join('; ')}`, by),
  }));
  return resent;
}

async function repeatDeliveries(
  home: Home,
  document: ArchivedDocument,
  by: string | undefined,
): Promise<Resent> {
  const { job, cut, records } = await originOf(home, document, GIVE_AN_ADDRESS);
  const sent =
    records?.deliveries.filter(({ state, channel }) => state === 'sent' && channel !== 'archive') ?? [];
  if (sent.length === 0)
    throw new UsageError(
      `Document ${document.id} has no delivery of its own that was sent. ${GIVE_AN_ADDRESS}`,
    );
  await resendJob(home, job.id, { documents: [cut.number], names: sent.map(({ name }) => name), by });
  return { job: job.id, destinations: sent.map(({ destination }) => destination) };
}

async function mailCopy(home: Home, document: ArchivedDocument, to: string): Promise<Resent> {
  checkAddress(to);
  const version = (await currentPublication(home))?.version;
  const config = version === undefined ? undefined : await publishedConfig(home, version);
  const { sender = '', testTo, smtp } = config?.settings ?? {};
  const from = sender && parseAddress(sender);
  if (!config || !from)
    throw new UsageError('Email needs a sender. Add "sender" to fanfold.yaml, and publish it.');
  const { id, name, size, contentType } = document;
  const title = document.description ?? `${document.type} ${name}`;
  const real: EmailPlan = {
    from,
    to: parseAddressList(to),
    subject: asOneLine(title),
    title,
    attachment: name,
  };
  const original = { channel: 'email', plan: real, destination: emailChannel.destination(real) };
  const plan = testTo ? testCopy(original, testTo, sender, { number: 1, name, title, extension: '' }) : real;
  const { shortfall } = await emailChannel.send(plan, {
    ...{ home, smtp, size, contentType },
    // No job has a batch 0: a bounce suppresses the address, and changes no delivery.
    ref: { job: id, batch: 0, delivery: 'archive' },
    id: `archive-${id}-${randomUUID()}`,
    files: async () => config.files,
    content: () => readContent(home, document),
  });
  return { destinations: [[emailChannel.destination(plan), shortfall].filter(Boolean).join(': ')] };
}

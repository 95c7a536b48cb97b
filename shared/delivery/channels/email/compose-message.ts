import MailComposer from 'nodemailer/lib/mail-composer';
import { SendFault } from '../../../base/faults/send-fault.ts';
import type { DryParcel, Parcel } from '../channel.ts';
import type { EmailPlan } from './email-plan.ts';
import { BLANK_TOKEN, createLink, LINK_PATH } from './links.ts';
import { fixedContent, type MessageContent, withDocument, withLink } from './message-content.ts';
import { signerFor, signMessage } from './sign-message.ts';

/** RFC 3834's header, and Exchange's own. Neither stops a bounce. */
const NO_AUTO_REPLIES = { 'Auto-Submitted': 'auto-generated', 'X-Auto-Response-Suppress': 'OOF, AutoReply' };
const PRIORITIES = {
  high: { 'X-Priority': '1', Importance: 'high' },
  normal: {},
  low: { 'X-Priority': '5', Importance: 'low' },
};

/** Stores a link that ends at this time, and gives its token. */
type LinkMaker = (expires: number) => Promise<string>;

/** The whole MIME message: with the document if that fits, else with a link to it. */
export function composeMessage(plan: EmailPlan, parcel: Parcel, maxMailBytes: number): Promise<Buffer> {
  const { home, key, size, contentType } = parcel;
  const makeLink: LinkMaker | undefined =
    key === undefined
      ? undefined
      : (expires) => createLink(home, { key, size, contentType, name: plan.attachment }, expires);
  return compose(plan, { ...parcel, secrets: home.secrets, maxMailBytes }, makeLink);
}

/** Throws what `composeMessage` would, and stores no link. */
export async function checkMessage(plan: EmailPlan, parcel: DryParcel): Promise<void> {
  await compose(plan, parcel, async () => BLANK_TOKEN);
}

async function compose(
  plan: EmailPlan,
  parcel: Omit<DryParcel, 'written'>,
  makeLink: LinkMaker | undefined,
): Promise<Buffer> {
  const { maxMailBytes, secrets, publicUrl, size } = parcel;
  const limit = Math.min(maxMailBytes, plan.maxSize ?? maxMailBytes);
  const signer = plan.sign && (await signerFor(plan.from.address, plan.sign, secrets));
  const build = async (content: MessageContent): Promise<Buffer> => {
    const raw = await mimeOf(plan, parcel.id, content);
    return signer ? signMessage(raw, signer) : raw;
  };
  const fixed = await fixedContent(plan, parcel);
  // A document that cannot fit is never loaded.
  const whole = parcel.size <= limit ? await build(await withDocument(fixed, plan, parcel)) : undefined;
  if (whole && whole.length <= limit) return whole;

  const tooLarge = (bytes: number, advice: string): SendFault =>
    new SendFault(
      'refused',
      `The email would be at least ${sizeOf(bytes)}; the limit is ${sizeOf(limit)}. ${advice}`,
      { code: 'limit-exceeded' },
    );
  if (plan.linkSeconds === undefined)
    throw tooLarge(whole?.length ?? size, 'Deliver this document as a file.');
  if (publicUrl === undefined || !makeLink)
    throw tooLarge(
      whole?.length ?? size,
      'To send a link instead, set "url" under "access", then release the job.',
    );
  const expires = Date.now() + plan.linkSeconds * 1000;
  const url = publicUrl.replace(/\/+$/, '') + LINK_PATH + (await makeLink(expires));
  const linked = await build(withLink(fixed, plan.attachment, url, expires));
  if (linked.length <= limit) return linked;
  throw tooLarge(linked.length, 'That is without the document: make its pictures and attachFiles smaller.');
}

function sizeOf(bytes: number): string {
  return bytes < 2 ** 20 ? `${(bytes / 2 ** 10).toFixed(1)} KB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
}

/** Bcc is on the envelope alone. */
async function mimeOf(
  plan: EmailPlan,
  id: string,
  { text, html, attachments }: MessageContent,
): Promise<Buffer> {
  const part = (
    content: string | undefined,
  ): { content: string; contentTransferEncoding?: 'base64' } | undefined => {
    if (!content) return undefined;
    // Servers may rewrap or trim plain text, which would break a signature.
    return plan.sign
      ? { content: content.replace(/\r?\n/g, '\r\n'), contentTransferEncoding: 'base64' }
      : { content };
  };
  const composer = new MailComposer({
    from: plan.from,
    to: [...plan.to],
    cc: plan.cc && [...plan.cc],
    replyTo: plan.replyTo && [...plan.replyTo],
    subject: plan.subject,
    text: part(text),
    html: part(html),
    messageId: `<${id}@${plan.from.address.split('@')[1]}>`,
    headers: { ...NO_AUTO_REPLIES, ...PRIORITIES[plan.priority ?? 'normal'] },
    // Base64 also for text, whose line ends would otherwise be changed.
    attachments: attachments.map((one) => ({ ...one, contentTransferEncoding: 'base64' })),
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  const raw = await composer.compile().build();
  // Servers refuse a CR or LF on its own. nodemailer's `newline` option is slower, and lets the CR through.
  return Buffer.from(raw.toString('latin1').replace(/\r(?!\n)|(?<!\r)\n/g, '\r\n'), 'latin1');
}

import { posix } from 'node:path';
import iconv from 'iconv-lite';
import { SendFault } from '../../../base/faults/send-fault.ts';
import type { ConfigFiles } from '../../../base/settings/config-files.ts';
import { asHtml } from '../../../base/templates/escapes.ts';
import { decodeSavedText } from '../../../base/text/decode-saved-text.ts';
import { readAll } from '../../../ports/read-all.ts';
import type { Contents, Parcel } from '../channel.ts';
import { contentIdOf } from './email-files.ts';
import type { EmailPlan } from './email-plan.ts';
import { type PlannedBody, passagesOf, restore } from './planned-body.ts';

interface Attachment {
  readonly filename: string;
  readonly content: Buffer;
  readonly contentType?: string;
  readonly cid?: string;
}

export interface MessageContent {
  readonly text: string | undefined;
  readonly html: string | undefined;
  readonly attachments: readonly Attachment[];
}

/** All of a message but the document. */
export async function fixedContent(plan: EmailPlan, parcel: Pick<Parcel, 'files'>): Promise<MessageContent> {
  const read = async (name: string): Promise<Buffer> => pinnedFile(await parcel.files(), name);
  const whole = async (body: PlannedBody | undefined): Promise<string | undefined> =>
    typeof body === 'object' ? restore(body.parts, passagesOf(decodeSavedText(await read(body.file)))) : body;
  const attachments: Attachment[] = [];
  for (const name of plan.attachFiles ?? [])
    attachments.push({ filename: posix.basename(name), content: await read(name) });
  for (const name of plan.images ?? [])
    attachments.push({ filename: posix.basename(name), content: await read(name), cid: contentIdOf(name) });
  return { text: await whole(plan.body), html: await whole(plan.html), attachments };
}

export async function withDocument(
  fixed: MessageContent,
  plan: EmailPlan,
  parcel: Contents,
): Promise<MessageContent> {
  const { contentType } = parcel;
  const content = await readAll(parcel.content());
  if (plan.reportAs === 'body') {
    const report = iconv.decode(content, /charset=([\w-]+)/i.exec(contentType)?.[1] ?? 'utf-8');
    return contentType.startsWith('text/html')
      ? { ...fixed, html: report }
      : { ...fixed, text: report.replaceAll('\f', '\n') };
  }
  return {
    ...fixed,
    text: fixed.text ?? (fixed.html ? undefined : `${plan.title ?? plan.attachment} is attached.\n`),
    attachments: [{ filename: plan.attachment, content, contentType }, ...fixed.attachments],
  };
}

export function withLink(fixed: MessageContent, name: string, url: string, expires: number): MessageContent {
  const until = new Date(expires).toISOString().slice(0, 16).replace('T', ' ');
  const words = `${name} is too large to attach. Download it by ${until} UTC:`;
  const paragraph = `<p>${asHtml(words)}<br><a href="${asHtml(url)}">${asHtml(url)}</a></p>`;
  return {
    ...fixed,
    text: `${fixed.text ? `${fixed.text.trimEnd()}\n\n` : ''}${words}\n${url}\n`,
    html: fixed.html?.replace(/(?=<\/body>)|$/i, () => paragraph),
  };
}

const pinned = new WeakMap<ConfigFiles, Map<string, Buffer>>();

/** A published file never changes, so it is fetched once and not for each message. */
async function pinnedFile(files: ConfigFiles, name: string): Promise<Buffer> {
  const known = pinned.get(files) ?? new Map<string, Buffer>();
  pinned.set(files, known);
  const content = known.get(name) ?? (await files.read(name).then((bytes) => bytes && Buffer.from(bytes)));
  if (!content) throw new SendFault('refused', `The published configuration has no file "${name}".`);
  known.set(name, content);
  return content;
}

import { stat } from 'node:fs/promises';
import pMap from 'p-map';
import type { Address, Email } from 'postal-mime';
import { z } from 'zod';
import type { ObjectStore } from '../../../shared/ports/object-store.ts';
import { readAll } from '../../../shared/ports/read-all.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { cursor, flag, limit, ordinal } from '../request-schemas.ts';
import { type Call, type Route, route } from '../route.ts';
import { sendBytes } from '../send-file.ts';
import { sendMailBody } from '../send-mail-body.ts';

const forOperators = { method: 'GET', role: 'operator', grant: 'everything' } as const;
const params = z.strictObject({ mail: z.string().regex(/^\w[\w.-]{0,200}$/, 'Give the id of a message.') });
const addresses = z.array(z.string());
const mailSchema = z
  .object({
    id: z.string(),
    date: z.string().optional(),
    from: z.string().optional(),
    to: addresses,
    cc: addresses,
    subject: z.string(),
    attachments: z.array(
      z.object({ name: z.string(), contentType: z.string(), size: z.int(), path: z.string() }),
    ),
  })
  .meta({ title: 'Mail' });

function outboxOf({ outbox }: Call): ObjectStore {
  if (!outbox) throw new Refusal(404, 'There is no outbox here: mail is sent through SES.');
  return outbox;
}

async function rawMail(call: Call, id: string): Promise<Buffer> {
  const outbox = outboxOf(call);
  if (!(await outbox.head(`${id}.eml`))) throw new Refusal(404, `The outbox has no message "${id}".`);
  return readAll(outbox.read(`${id}.eml`));
}

async function readMail(call: Call, id: string): Promise<Email> {
  return (await import('postal-mime')).default.parse(await rawMail(call, id));
}

function summarise(id: string, { date, from, to, cc, subject = '', attachments }: Email): object {
  const plain = (list: Address[] = []): string[] =>
    list.flatMap((one) => one.group ?? one).map(({ address }) => address);
  return {
    id,
    date,
    from: from?.address,
    to: plain(to),
    cc: plain(cc),
    subject,
    // Pictures that the HTML shows are part of the body.
    attachments: attachments.flatMap(({ filename, mimeType, content, related }, index) =>
      related
        ? []
        : {
            name: filename ?? 'attachment',
            contentType: mimeType,
            size: Buffer.byteLength(content),
            path: `/api/outbox/${id}/attachments/${index + 1}`,
          },
    ),
  };
}

/** As `TIME_ID`, newest first. */
async function positions(outbox: ObjectStore): Promise<string[]> {
  const position = async (key: string): Promise<string[]> => {
    const found = key.endsWith('.eml') && (await stat(outbox.locate(key)).catch(() => undefined));
    return found ? [`${found.mtime.toISOString()}_${key.slice(0, -'.eml'.length)}`] : [];
  };
  return (await pMap(outbox.list(''), position, { concurrency: 16 })).flat().sort().reverse();
}

export const outboxRoutes: Route[] = [
  route({
    ...forOperators,
    path: '/outbox',
    summary: 'Embedded: the mail that was kept instead of being sent, newest first',
    audit: 'outbox.list',
    query: z.strictObject({ limit, cursor: cursor(/^[\d:.TZ-]{24}_.+$/) }),
    returns: z.object({ total: z.int(), mails: z.array(mailSchema), cursor: z.string().optional() }),
    async handle(call) {
      const { cursor = '~', limit } = call.query;
      const all = await positions(outboxOf(call));
      const rest = all.filter((position) => position < cursor);
      const ids = rest.slice(0, limit).map((position) => position.replace(/^.*?_/, ''));
      const mails = await pMap(ids, async (id) => summarise(id, await readMail(call, id)), {
        concurrency: 2,
      });
      return { total: all.length, mails, cursor: rest.length > limit ? rest[limit - 1] : undefined };
    },
  }),
  route({
    ...forOperators,
    path: '/outbox/:mail',
    summary: 'One kept message',
    audit: 'outbox.read',
    params,
    returns: mailSchema.extend({
      text: z.string().optional(),
      html: z.string().optional().describe('Not cleaned: show it only in a sandbox.'),
    }),
    async handle(call) {
      const mail = await readMail(call, call.params.mail);
      return { ...summarise(call.params.mail, mail), text: mail.text, html: mail.html };
    },
  }),
  route({
    ...forOperators,
    path: '/outbox/:mail/body',
    summary: "A kept message's HTML, in a sandbox where it can run nothing and load nothing",
    audit: 'outbox.body',
    params,
    returns: 'file',
    handle: async (call) => sendMailBody(call.http, await readMail(call, call.params.mail)),
  }),
  route({
    ...forOperators,
    path: '/outbox/:mail/file',
    summary: 'A kept message as an .eml file',
    audit: 'outbox.download',
    params,
    returns: 'file',
    handle: async (call) =>
      sendBytes(call, await rawMail(call, call.params.mail), { name: `${call.params.mail}.eml` }),
  }),
  route({
    ...forOperators,
    path: '/outbox/:mail/attachments/:attachment',
    summary: 'An attachment of a kept message',
    audit: 'outbox.attachment',
    params: params.extend({ attachment: ordinal }),
    query: z.strictObject({ download: flag.optional() }),
    returns: 'file',
    async handle(call) {
      const { mail, attachment } = call.params;
      const found = (await readMail(call, mail)).attachments[attachment - 1];
      if (!found) throw new Refusal(404, `The message has no attachment ${attachment}.`);
      const facts = { name: found.filename ?? 'attachment', contentType: found.mimeType, ...call.query };
      return sendBytes(call, new Uint8Array(found.content as ArrayBuffer), facts);
    },
  }),
];

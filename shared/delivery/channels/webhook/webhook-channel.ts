import { z } from 'zod';
import { Hold } from '../../../base/faults/hold.ts';
import { SendFault, type SendOutcome } from '../../../base/faults/send-fault.ts';
import { textSchema } from '../../../base/settings/value-schemas.ts';
import { asNamePart } from '../../../base/templates/escapes.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import type { Channel } from '../channel.ts';
import {
  caFileSchema,
  checkCaFile,
  compileSecretName,
  readCaFile,
  readOneLineSecret,
  readSecret,
} from '../network/credentials.ts';
import { quoted, unsentFault } from '../network/network-fault.ts';
import { at } from '../setting.ts';
import { signedRequest } from './signed-request.ts';
import { compileWebhookUrl } from './webhook-url.ts';

/** They are stored with the delivery. */
const MAX_FIELDS_BYTES = 50_000;

const webhookSchema = z.strictObject({
  url: z.string().min(1).describe('Where to POST. The host is written out, or from a table.'),
  signingSecret: z.string().describe('The secret that signs each request.'),
  tokenSecret: z.string().optional().describe('The secret to send as a bearer token.'),
  fields: z
    .record(z.string(), textSchema)
    .optional()
    .describe('Names and templates, sent as JSON beside the document.'),
  filename: textSchema.optional().describe("The document's file name. Default: the key."),
  idempotent: z
    .boolean()
    .optional()
    .describe('The receiver ignores a repeated Idempotency-Key, so a send in doubt is repeated.'),
  caFile: caFileSchema,
});

export interface WebhookPlan {
  readonly url: string;
  readonly signingSecret: string;
  readonly tokenSecret: string | undefined;
  readonly fields: Readonly<Record<string, string>>;
  readonly filename: string;
  readonly idempotent: boolean;
  readonly caFile: string | undefined;
}

export const webhookChannel: Channel<z.output<typeof webhookSchema>, WebhookPlan> = {
  schema: webhookSchema,

  async compile(settings, context) {
    const { vocabulary, place } = context;
    const url = compileWebhookUrl(settings.url, at(context, 'url'));
    const secret = compileSecretName(settings.signingSecret, context, 'signingSecret');
    const token = compileSecretName(settings.tokenSecret, context, 'tokenSecret');
    const templates = Object.entries(settings.fields ?? {}).map(
      ([name, source]) => [name, compileTemplate(source, vocabulary, place.at('fields', name))] as const,
    );
    const filename = compileTemplate(settings.filename ?? '', vocabulary, place.at('filename'));
    const caFile = await checkCaFile(settings.caFile, context);
    return (values, { name, extension }) => {
      const fields = Object.fromEntries(templates.map(([key, template]) => [key, template.render(values)]));
      if (Buffer.byteLength(JSON.stringify(fields)) > MAX_FIELDS_BYTES) {
        throw new Hold(`The webhook's fields are past the limit of ${MAX_FIELDS_BYTES} bytes. Send fewer.`, {
          code: 'limit-exceeded',
        });
      }
      return {
        url: url(values),
        signingSecret: secret(values) ?? '',
        tokenSecret: token(values),
        fields,
        filename: asNamePart(filename.render(values).trim() || `${name}.${extension}`),
        idempotent: settings.idempotent ?? false,
        caFile,
      };
    };
  },

  destination: ({ url }) => url,
  // The receiver files the document by its fields, or by the login.
  terms: ({ fields, tokenSecret, signingSecret }) => [fields, tokenSecret, signingSecret],

  async send(plan, parcel) {
    const url = new URL(plan.url);
    const server = url.origin;
    try {
      const { post } = await import('../network/post.ts');
      const token = plan.tokenSecret && (await readOneLineSecret(parcel, plan.tokenSecret));
      const request = await signedRequest(plan, parcel, await readSecret(parcel, plan.signingSecret));
      const { status, body } = await post({
        ...request,
        headers: { ...request.headers, ...(token && { authorization: `Bearer ${token}` }) },
        url,
        server,
        ca: await readCaFile(parcel, plan.caFile),
        actsOn: plan.idempotent ? 'nothing' : 'last byte',
      });
      if (status >= 200 && status < 300) return { reference: `${plan.url} answered ${status}` };
      const said = token ? body.toString().replaceAll(token, '***') : body.toString();
      const words = status < 400 ? 'Redirects are not followed: give the final address' : quoted(said);
      throw new SendFault(outcomeOf(status, plan), `${server} answered ${status}. ${words}`.trim());
    } catch (cause) {
      throw unsentFault(server, cause);
    }
  },

  recover: async ({ idempotent }) => (idempotent ? 'not sent' : 'unknown'),
};

function outcomeOf(status: number, { idempotent }: WebhookPlan): SendOutcome {
  if ([408, 425, 429, 503].includes(status)) return 'transient';
  // "See other" is how a form says that it took the request.
  if (status === 303) return 'unknown';
  // A conflict may be with our own earlier attempt; an error or a gateway's timeout may follow the work.
  const inDoubt = status === 409 || (status >= 500 && status !== 501 && status !== 505);
  if (!inDoubt) return 'refused';
  return idempotent ? 'transient' : 'unknown';
}

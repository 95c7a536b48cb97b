import { z } from 'zod';
import { Hold } from '../../../base/faults/hold.ts';
import { oneOrMany, textSchema } from '../../../base/settings/value-schemas.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import { listFormatsThat, traitsOfExtension } from '../../../output/formats/formats.ts';
import type { Channel } from '../channel.ts';
import { parseAddress } from '../email/addresses.ts';
import { emailChannel } from '../email/email-channel.ts';
import { type EmailPlan, onlyTo } from '../email/email-plan.ts';
import { at, compileSetting, compileTrusted, readsSpool } from '../setting.ts';
import { parseFaxNumber } from './fax-number.ts';

const callingCode = textSchema.pipe(z.string().regex(/^\+?[1-9]\d*$/, 'Write a code such as +44.'));

const faxSchema = z.strictObject({
  to: z.string().min(1).describe('The fax number, in quotes, such as "{{ customer.fax }}".'),
  gateway: z.string().min(1).describe("The gateway's domain: the mail goes to NUMBER@gateway."),
  countryCode: callingCode.optional().describe('For numbers written without one, such as 44.'),
  prefix: z
    .string()
    .regex(/^[\w+=.-]{0,20}$/, 'Write a prefix such as "+" or "00".')
    .optional()
    .describe('What the gateway wants before the country code.'),
  allow: oneOrMany(callingCode)
    .optional()
    .describe('How numbers may start, such as +44. Required for a number read from the spool.'),
  from: z.string().min(1).optional().describe('Default: "sender" at the top of the file.'),
  subject: textSchema.optional().describe("Default: the report's name and the document's key."),
  body: textSchema.optional().describe('Most gateways print it as a cover page. Default: none.'),
});

/** Without a body, an email would say what is attached, and the gateway would print that. */
const NO_COVER = '\n';

export interface FaxPlan extends EmailPlan {
  /** What turns another number into an address. */
  readonly dialling: {
    readonly prefix: string;
    readonly countryCode?: string | undefined;
    readonly gateway: string;
  };
}

const addressOf = (digits: string, { prefix, gateway }: FaxPlan['dialling']): string =>
  `${prefix}${digits}@${gateway}`;

/** An email to the gateway. "Sent" means that the mail server took it. */
export const faxChannel: Channel<z.output<typeof faxSchema>, FaxPlan> = {
  schema: faxSchema,
  staysHome: true,
  machine: 'A fax gateway',

  async compile({ to, gateway, countryCode, prefix = '', allow, from, subject, body = NO_COVER }, context) {
    const place = context.place.at('to');
    if (!allow && readsSpool(compileTemplate(to, context.vocabulary, place))) {
      throw place.error(
        'This number comes from the spool. Look it up in a table, or say in "allow" how it may start, such as +44.',
      );
    }
    const country = countryCode && withoutPlus(countryCode);
    const starts = allow?.map(withoutPlus);
    const number = compileSetting(to, at(context, 'to'), (text) => {
      const digits = parseFaxNumber(text, country);
      if (starts?.some((start) => digits.startsWith(start)) ?? true) return digits;
      throw new Hold(`The fax number +${digits} starts with nothing in "allow".`, {
        code: 'address-not-allowed',
      });
    });
    const domain = compileTrusted(gateway, at(context, 'gateway'), parseDomain);
    // Each document brings its own address, in the way that an operator's does. A gateway follows no link.
    const settings = emailChannel.schema.parse({
      to: 'number@gateway.invalid',
      from,
      subject,
      body,
      oversize: 'hold',
    });
    const email = await emailChannel.compile(settings, { ...context, allowedDomains: undefined });
    return (values, document) => {
      if (!traitsOfExtension(document.extension)?.isFaxable)
        throw new Hold(
          `A fax is made from ${listFormatsThat(({ isFaxable }) => isFaxable)}, not ${document.extension}. Change "format".`,
          {
            code: 'format-unsuitable',
          },
        );
      const dialling = { prefix, countryCode: country, gateway: domain(values) };
      const digits =
        document.address === undefined ? number(values) : parseFaxNumber(document.address, country);
      return { ...email(values, { ...document, address: addressOf(digits, dialling) }), dialling };
    };
  },

  destination: (plan) => emailChannel.destination(plan),
  addressKind: 'fax',
  readdress(plan, number) {
    const digits = parseFaxNumber(number, plan.dialling.countryCode);
    return { ...plan, ...onlyTo(plan, addressOf(digits, plan.dialling)) };
  },
  send: (plan, parcel) => emailChannel.send(plan, parcel),
  check: async (plan, parcel) => emailChannel.check?.(plan, parcel),
  recover: (plan, parcel) => emailChannel.recover(plan, parcel),
};

function withoutPlus(code: string): string {
  return code.replace('+', '');
}

function parseDomain(text: string): string {
  const domain = parseAddress(`0@${text.replace(/^@/, '')}`)?.address.slice('0@'.length);
  if (domain) return domain;
  throw new Hold(`${JSON.stringify(text)} is not a domain such as fax.example.com.`, {
    code: 'destination-invalid',
  });
}

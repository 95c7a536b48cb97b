import { Hold } from '../../../base/faults/hold.ts';
import { asNamePart, asOneLine } from '../../../base/templates/escapes.ts';
import {
  compileTemplate,
  type Escape,
  type Template,
  type Values,
} from '../../../base/templates/template.ts';
import type { ChannelContext, Planner } from '../channel.ts';
import { compileAddresses } from './address-template.ts';
import { type Address, parseAddressList } from './addresses.ts';
import { compileBodies } from './compile-bodies.ts';
import type { EmailFiles } from './email-files.ts';
import type { EmailSettings, SignSettings } from './email-settings.ts';
import type { PlannedBody } from './planned-body.ts';

export type { EmailSettings } from './email-settings.ts';

/** SES takes no more, counting To, Cc and Bcc. */
const MAX_RECIPIENTS = 50;
export const DEFAULT_LINK_SECONDS = 14 * 86_400;

type Addresses = readonly Address[];

export interface EmailPlan {
  readonly from: Address;
  /** Where bounces go, if not to `from`. */
  readonly returnPath?: string | undefined;
  readonly to: Addresses;
  readonly cc?: Addresses | undefined;
  readonly bcc?: Addresses | undefined;
  readonly replyTo?: Addresses | undefined;
  readonly subject: string;
  /** With neither body, the message says that `title` is attached. */
  readonly body?: PlannedBody | undefined;
  readonly html?: PlannedBody | undefined;
  readonly title?: string | undefined;
  readonly attachment: string;
  readonly reportAs?: EmailSettings['reportAs'];
  /** Files of the pinned configuration. */
  readonly images?: readonly string[] | undefined;
  readonly attachFiles?: readonly string[] | undefined;
  readonly priority?: EmailSettings['priority'];
  readonly sign?: SignSettings | undefined;
  readonly maxSize?: number | undefined;
  /** Absent: a document that is too large is held. */
  readonly linkSeconds?: number | undefined;
}

/** Everybody on the envelope. */
export function recipientsOf({ to, cc = [], bcc = [] }: EmailPlan): string[] {
  return [...to, ...cc, ...bcc].map(({ address }) => address);
}

/** The same message for these addresses, with nothing left in it that leads to anybody else. */
export function onlyTo(plan: EmailPlan, addresses: string): EmailPlan {
  const to = withoutRepeats(parseAddressList(addresses), new Set());
  return { ...plan, to, cc: undefined, bcc: undefined, replyTo: undefined };
}

export function compileEmail(
  settings: EmailSettings,
  context: ChannelContext,
  files: EmailFiles = {},
): Planner<EmailPlan> {
  const { place, vocabulary } = context;
  const optional = (key: 'subject' | 'attachment', escapeValue?: Escape): Template | undefined =>
    settings[key] === undefined
      ? undefined
      : compileTemplate(settings[key], vocabulary, place.at(key), escapeValue);
  const parties = compileParties(settings, context);
  const subject = optional('subject');
  const attachment = optional('attachment', asNamePart);
  const bodies = compileBodies(settings, files, context);
  const { reportAs, priority, sign, maxSize, oversize, linkExpires = DEFAULT_LINK_SECONDS } = settings;
  const { images, attachFiles } = files;
  const linkSeconds = oversize === 'hold' ? undefined : linkExpires;

  return (values, { address, title, summary, name, extension }) => {
    const fileName = asOneLine(attachment?.render(values) ?? name).replace(/[/\\]/g, '_');
    const written = bodies(values);
    return {
      ...parties(values, address),
      subject: asOneLine(subject?.render(values) ?? title).trim(),
      ...written,
      body: written.body ?? (written.html || reportAs === 'body' ? undefined : summary),
      title,
      attachment: fileName.toLowerCase().endsWith(`.${extension}`) ? fileName : `${fileName}.${extension}`,
      reportAs,
      images,
      attachFiles,
      priority,
      sign,
      maxSize,
      linkSeconds,
    };
  };
}

type Parties = Pick<EmailPlan, 'from' | 'to' | 'cc' | 'bcc' | 'replyTo'>;

function compileParties(
  settings: EmailSettings,
  { place, vocabulary, allowedDomains, sender: usualSender }: ChannelContext,
): (values: Values, operatorsAddress: string | undefined) => Parties {
  const sender = settings.from ?? usualSender;
  if (sender === undefined) {
    throw place.error('Email needs a sender. Add "sender: Name <address>" at the top of the file.');
  }
  const compile = (key: keyof Parties, sources: readonly string[] = []): ((values: Values) => Address[]) =>
    compileAddresses(sources, vocabulary, place.at(key), allowedDomains);
  const senders = compile('from', [sender]);
  const given = {
    to: compile('to', settings.to),
    cc: compile('cc', settings.cc),
    bcc: compile('bcc', settings.bcc),
    replyTo: compile('replyTo', settings.replyTo),
  };

  return (values, operatorsAddress) => {
    const [from, ...moreSenders] = senders(values);
    if (!from || moreSenders.length > 0)
      throw new Hold(`The sender "${sender}" must give exactly one address.`, {
        code: 'destination-invalid',
      });
    const seen = new Set<string>();
    const to = withoutRepeats(operatorsAddress ? parseAddressList(operatorsAddress) : given.to(values), seen);
    if (to.length === 0) {
      throw new Hold(
        `There is no email address: ${settings.to.join(', ')} is blank. Fill it in, then release the job.`,
        { code: 'address-missing' },
      );
    }
    const others = (key: 'cc' | 'bcc' | 'replyTo', among: Set<string>): Addresses | undefined => {
      const addresses = operatorsAddress ? [] : withoutRepeats(given[key](values), among);
      return addresses.length > 0 ? addresses : undefined;
    };
    const [cc, bcc] = [others('cc', seen), others('bcc', seen)];
    if (seen.size > MAX_RECIPIENTS)
      throw new Hold(`There are ${seen.size} recipients; the limit is ${MAX_RECIPIENTS}.`, {
        code: 'limit-exceeded',
      });
    return { from, to, cc, bcc, replyTo: others('replyTo', new Set()) };
  };
}

function withoutRepeats(addresses: Addresses, seen: Set<string>): Address[] {
  return addresses.filter(
    ({ address }) => !seen.has(address.toLowerCase()) && seen.add(address.toLowerCase()),
  );
}

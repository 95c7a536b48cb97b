import { countOf } from '../../base/text/count-of.ts';
import { CHANNEL_NAMES } from '../../delivery/channels/channels.ts';
import { parseAddress } from '../../delivery/channels/email/addresses.ts';
import type { Config } from '../../delivery/config/config.ts';
import type { Account } from '../../ports/account.ts';
import { ok, problem, unknown, type Verdict, warning } from './finding.ts';
import { possibleValues } from './possible-values.ts';
import { type WrittenSetting, writtenSettings } from './written-settings.ts';

const VERIFIED = 'Success';
const MOST_NAMED = 5;
const STACK_DOES_NOT_SAY = unknown(
  'Not checked: the stack does not say which senders it allows.',
  'Deploy it again with this version of Fanfold.',
);

/** The settings that say who mail comes from. A configuration without any sends no mail. */
export async function senderSettings(config: Config): Promise<WrittenSetting[]> {
  return (await writtenSettings(config)).filter(({ key, path }) =>
    path.length === 1
      ? key === 'sender'
      : key === 'from' && CHANNEL_NAMES.some((name) => name === path.at(-2)),
  );
}

export async function checkSenders(config: Config, account: Account): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  /** An address, or `@domain` where a spool gives the rest. */
  const senders = new Map<string, WrittenSetting>();
  for (const setting of await senderSettings(config)) {
    const values = await possibleValues(config, setting);
    const found = values?.map((value) => parseAddress(value)?.address) ?? [fixedDomain(setting.text)];
    for (const sender of found) if (sender && !senders.has(sender)) senders.set(sender, setting);
    if (found.includes(undefined)) verdicts.push(values ? notAddresses(setting) : dependsOnSpool(setting));
  }
  const { allowedSenders } = account;
  const statuses = await account.identities([...new Set([...senders.keys()].flatMap(identitiesOf))]);
  for (const [sender, { place }] of senders) {
    for (const verdict of [checkVerified(sender, statuses), checkAllowed(sender, allowedSenders)])
      if (verdict) verdicts.push({ ...verdict, message: place.describe(verdict.message) });
  }
  if (!allowedSenders) verdicts.push(STACK_DOES_NOT_SAY);
  if (verdicts.length > 0) return verdicts;
  const named = senders.size > MOST_NAMED ? countOf(senders.size, 'sender') : [...senders.keys()].join(', ');
  return [ok(senders.size === 0 ? 'No row of the tables names a sender.' : `Verified in SES: ${named}.`)];
}

function fixedDomain(template: string): string | undefined {
  return /(@[a-z0-9.-]+)>?\s*$/i.exec(template)?.[1]?.toLowerCase();
}

/** What lets SES send from it: the address, also without its `+label`, its domain, or any domain above that. */
function identitiesOf(sender: string): string[] {
  const [local = '', domain = ''] = sender.split('@');
  const labels = domain.split('.');
  const domains = labels.slice(0, -1).map((_, index) => labels.slice(index).join('.'));
  return local ? [sender, sender.replace(/(?<=.)\+.*@/, '@'), ...domains] : domains;
}

function checkVerified(sender: string, statuses: ReadonlyMap<string, string>): Verdict | undefined {
  const identities = identitiesOf(sender);
  if (identities.some((name) => statuses.get(name) === VERIFIED)) return undefined;
  const begun = identities.find((name) => statuses.has(name));
  const status = begun ? ` The status of ${begun} is ${statuses.get(begun)}.` : '';
  const domain = sender.split('@')[1];
  const ofDomain = `aws ses verify-domain-identity --domain ${domain}`;
  if (sender.startsWith('@')) {
    return unknown(
      `Not checked: a spool gives the address, and its domain ${domain} is not verified in SES.${status}`,
      `Verify each address that it can give, or the whole domain: ${ofDomain}`,
    );
  }
  return problem(
    `${sender} is not verified in SES in this region.${status}`,
    statuses.get(begun ?? '') === 'Pending'
      ? `${begun?.includes('@') ? 'Open the link that SES mailed to' : "Add SES's records to the DNS of"} ${begun}.`
      : `Verify the address in the SES console, or its whole domain: ${ofDomain}`,
  );
}

/** As the stack's policy has it: letter case counts, and a domain does not cover those below it. */
function checkAllowed(sender: string, allowed: readonly string[] = ['*']): Verdict | undefined {
  if (allowed.some((one) => one === '*' || one === sender || sender.endsWith(`@${one}`))) return undefined;
  const wanted = sender.replace(/^@/, '');
  return (wanted === sender ? problem : warning)(
    `${wanted} is not among the stack's senders.`,
    `Deploy with -c senders=${[...allowed, wanted].join(',')}`,
  );
}

function notAddresses({ place, text }: WrittenSetting): Verdict {
  return problem(
    place.describe(`For some rows of its table, ${text} is not one email address.`),
    'Correct the table, or their documents will be held.',
  );
}

function dependsOnSpool({ place, text }: WrittenSetting): Verdict {
  return unknown(
    place.describe(`Not checked: ${text} is known only once a spool is read.`),
    'Verify each address or domain that it can give in SES.',
  );
}

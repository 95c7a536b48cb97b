import { Hold } from '../../../base/faults/hold.ts';
import { messageOf } from '../../../base/faults/message-of.ts';
import type { Place } from '../../../base/settings/place.ts';
import {
  compileTemplate,
  LIQUID_MARKUP,
  type Template,
  type Values,
} from '../../../base/templates/template.ts';
import type { Vocabulary } from '../../../base/templates/vocabulary.ts';
import { type Address, parseAddress, parseAddressList, shielded } from './addresses.ts';
import { compileAllowedDomains } from './allowed-domains.ts';

type Addresses = (values: Values) => Address[];

/** The addresses that a setting gives for a document; none if it comes out blank. */
export function compileAddresses(
  sources: readonly string[],
  vocabulary: Vocabulary,
  place: Place,
  allowedDomains?: readonly string[],
): Addresses {
  const entries = sources.map((source, index): Addresses => {
    const template = compileTemplate(source, vocabulary, place.at(index), asNameOrList);
    if (readsSpool(template, vocabulary))
      return compileSpoolEntry(source, vocabulary, place.at(index), allowedDomains);
    try {
      if (template.terms.length === 0) parseAddressList(template.render({}));
    } catch (error) {
      throw place
        .at(index)
        .error(`${messageOf(error)} Write name@example.com, or a value such as "{{ customer.email }}".`);
    }
    return (values) => addressesOf(template, values);
  });
  return (values) => entries.flatMap((entry) => entry(values));
}

function addressesOf(template: Template, values: Values): Address[] {
  const text = template.render(values);
  try {
    return parseAddressList(text);
  } catch (error) {
    throw new Hold(`${messageOf(error)} Correct what ${template.source} reads, then release the job.`, {
      code: 'address-invalid',
    });
  }
}

const markupOf = (source: string): string => source.match(LIQUID_MARKUP)?.join(' ') ?? '';

/** Liquid's own analysis overlooks a field that shares its name with an `assign` or `capture`. */
function readsSpool({ source, terms }: Template, vocabulary: Vocabulary): boolean {
  const named = (markupOf(source).match(/(?<![\w.])\w+/g) ?? []).map((name) => vocabulary.get(name));
  return [...terms, ...named].some((term) => term?.origin === 'spool');
}

/** A table cell may list several addresses. A value without any is a name, such as `Lee, Ann`. */
function asNameOrList(value: string): string {
  return value.includes('@') ? value : shielded(value);
}

/** Text from the spool never adds a recipient. */
function asOneAddress(value: string): string {
  if (/[,;]/.test(value) && value.includes('@') && !parseAddress(value))
    throw new Hold(`${JSON.stringify(value)} comes from the spool, so it may hold only one address`, {
      code: 'address-invalid',
    });
  return shielded(value);
}

function compileSpoolEntry(
  source: string,
  vocabulary: Vocabulary,
  place: Place,
  allowedDomains: readonly string[] | undefined,
): Addresses {
  if (/\|\s*raw\b/.test(markupOf(source)))
    throw place.error('"raw" would let the spool add recipients. Remove it.');
  const template = compileTemplate(source, vocabulary, place, asOneAddress);
  // A loop could repeat the template's own comma.
  const most = source.replace(LIQUID_MARKUP, '').split(/[,;]/).length;
  const isAllowed = allowedDomains && compileAllowedDomains(allowedDomains, place);
  return (values) => {
    const addresses = addressesOf(template, values);
    if (addresses.length > most)
      throw new Hold(`${source} reads the spool, so it may not give ${addresses.length} addresses.`, {
        code: 'address-invalid',
      });
    const stranger = addresses.find(
      ({ address }) => isAllowed && !isAllowed(address) && !isConfigured(address, source, vocabulary, values),
    );
    if (!stranger) return addresses;
    throw new Hold(
      `${stranger.address} comes from the spool, and is outside allowedDomains (${allowedDomains?.join(', ')}). ` +
        'Readdress it, or allow its domain and release the job under the current rules.',
      { code: 'address-not-allowed' },
    );
  };
}

/** Whether the template itself, or a table cell or list that it reads, spells the address out. */
function isConfigured(address: string, source: string, vocabulary: Vocabulary, values: Values): boolean {
  const cells = [...markupOf(source).matchAll(/(?<![\w.])(\w+)\.(\w+)/g)]
    .filter(([, name = '']) => vocabulary.get(name)?.origin === 'config')
    .map(([, name = '', column = '']) => String(Object(values[name])[column] ?? ''));
  return [source, ...cells].some((text) =>
    text
      .toLowerCase()
      .replace(/\{[{%]|[}%]\}/g, (mark) => (mark.includes('%') ? ' ' : '{'))
      .split(/[\s,;<>"']+/)
      .includes(address.toLowerCase()),
  );
}

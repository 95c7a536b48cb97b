import { domainToASCII } from 'node:url';
import { Hold } from '../../../base/faults/hold.ts';

export interface Address {
  readonly name: string;
  readonly address: string;
}

const LOCAL_PART = /^[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+(\.[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+)*$/;
const DOMAIN = /^([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z][a-z0-9-]{0,61}[a-z0-9]$/;
const MAX_ADDRESS_LENGTH = 254;
const MAX_LOCAL_LENGTH = 64;
const MAX_ENTRY_LENGTH = 1000;

/**
 * One address, bare or as `Name <address>`. Stricter than mail libraries, which mend `ann lee@x.example`
 * into `lee@x.example`: that would be somebody else.
 */
export function parseAddress(text: string): Address | undefined {
  if (text.length > MAX_ENTRY_LENGTH || /\p{Cc}/u.test(text)) return undefined;
  const named = /^("[^"]*"|[^<>"@]*)\s*<([^<>]*)>$/.exec(text.trim());
  const [local = '', written = '', ...more] = (named?.[2] ?? text).trim().split('@');
  if (more.length > 0 || local.length > MAX_LOCAL_LENGTH || !LOCAL_PART.test(local)) return undefined;
  // The URL parser would read past a slash or a percent sign rather than refuse it.
  const domain = /^[\p{L}\p{M}\p{N}.-]+$/u.test(written) ? domainToASCII(written) : '';
  const address = `${local}@${domain}`;
  if (!DOMAIN.test(domain) || address.length > MAX_ADDRESS_LENGTH) return undefined;
  return { name: (named?.[1] ?? '').replaceAll('"', '').trim(), address };
}

/** Noncharacters, which Unicode sets aside for a program's own use. */
const [COMMA, SEMICOLON] = ['\uFDD0', '\uFDD1'];

/** Text whose commas and semicolons part nothing in `parseAddressList`. */
export function shielded(text: string): string {
  return text.replaceAll(',', COMMA).replaceAll(';', SEMICOLON);
}

/** Addresses parted by commas or semicolons. One bad entry holds them all. */
export function parseAddressList(text: string): Address[] {
  const entries = (text.match(/(?:"[^"]*"|[^,;])+/g) ?? []).filter((entry) => entry.trim() !== '');
  return entries.map((written) => {
    const entry = written.replaceAll(COMMA, ',').replaceAll(SEMICOLON, ';');
    const address = parseAddress(entry);
    if (address) return address;
    throw new Hold(`${JSON.stringify(entry.trim())} is not an email address.`, { code: 'address-invalid' });
  });
}

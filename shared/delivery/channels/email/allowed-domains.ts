import { domainToASCII } from 'node:url';
import type { Place } from '../../../base/settings/place.ts';
import { parseAddress } from './addresses.ts';

/** `acme.example` is that domain alone; `*.acme.example` is every domain below it, and not itself. */
export function compileAllowedDomains(
  domains: readonly string[],
  place: Place,
): (address: string) => boolean {
  const rules = domains.map((written) => {
    const [, below, name = ''] = /^@?(\*\.)?(.*)$/s.exec(written.trim()) ?? [];
    if (!parseAddress(`a@${below ? 'a.' : ''}${name}`))
      throw place.error(`allowedDomains has "${written}". Write acme.example, or *.acme.example.`);
    return { below, name: domainToASCII(name) };
  });
  return (address) => {
    const [local = '', domain = ''] = address.split('@');
    // Some servers pass ann%other.example@acme.example and other.example!ann@acme.example on,
    // and some decode an encoded word, which may hide another address.
    if (/[%!]|=\?/.test(local)) return false;
    return rules.some(({ below, name }) => (below ? domain.endsWith(`.${name}`) : domain === name));
  };
}

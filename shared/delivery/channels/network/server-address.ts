import { isIPv6 } from 'node:net';
import { Hold } from '../../../base/faults/hold.ts';

export function parseHost(text: string): string {
  const host = text.replace(/^\[(.*)\]$/, '$1').toLowerCase();
  if (isIPv6(host) || /^\w([\w.-]{0,251}[\w.])?$/.test(host)) return host;
  throw new Hold(
    `${JSON.stringify(text)} is not a host. Give its name or address alone, and the port in "port".`,
    { code: 'destination-invalid' },
  );
}

export function serverUrl(scheme: string, host: string, port: number): string {
  return `${scheme}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** A URL with a host, one of these schemes, and no login. */
export function parseUrl(text: string, schemes: readonly string[], example: string): URL {
  if (/^[^/]*\/\/[^/]*@/.test(text))
    throw new Hold('An address may hold no user or password. Keep those in a secret.', {
      code: 'destination-invalid',
    });
  const url = /^\w+:\/\/[^\p{Cc}\\]+$/u.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (url?.hostname && !url.username && !url.password && schemes.includes(url.protocol.slice(0, -1)))
    return url;
  throw new Hold(`${JSON.stringify(text)} is not an address such as ${example}.`, {
    code: 'destination-invalid',
  });
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

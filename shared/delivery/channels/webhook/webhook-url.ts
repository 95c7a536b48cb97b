import { Hold } from '../../../base/faults/hold.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import type { ChannelContext } from '../channel.ts';
import { isLoopback, parseUrl } from '../network/server-address.ts';
import { compileTrusted, cutAtSlash, type Setting } from '../setting.ts';

/** The part up to the first "/" is trusted, and may be a whole address from a table. Later values are escaped. */
export function compileWebhookUrl(source: string, context: ChannelContext): Setting<string> {
  const [start, rest] = cutAtSlash(source, /^\w+:\/\//.exec(source)?.[0].length);
  const base = compileTrusted(start, context, parseBase);
  const path = compileTemplate(rest, context.vocabulary, context.place, asUrlPart);
  return (values) =>
    new URL(rest ? base(values).replace(/\/$/, '') + path.render(values) : base(values)).href;
}

function parseBase(text: string): string {
  const url = parseUrl(text, ['https', 'http'], 'https://erp.example/documents');
  if (url.protocol === 'http:' && !isLoopback(url))
    throw new Hold('Use https: over http, anybody on the way can read the document.', {
      code: 'destination-invalid',
    });
  return url.href;
}

function asUrlPart(value: string): string {
  if (/^\.{0,2}$/.test(value))
    throw new Hold(`${JSON.stringify(value)} cannot be part of an address`, { code: 'destination-invalid' });
  return encodeURIComponent(value.toWellFormed());
}

import { Hold } from '../../base/faults/hold.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import type { Place } from '../../base/settings/place.ts';
import { compileTemplate, type Template, type Values } from '../../base/templates/template.ts';
import type { ChannelContext } from './channel.ts';

export type Setting<Value> = (values: Values) => Value;
/** Throws `Hold` for text that will not do. */
export type Parse<Value> = (text: string) => Value;

export function readsSpool({ terms }: Template): boolean {
  return terms.some(({ origin }) => origin === 'spool');
}

/** The context of one of a channel's settings. */
export function at(context: ChannelContext, key: string): ChannelContext {
  return { ...context, place: context.place.at(key) };
}

/** A setting that is checked at once where it is written out, and for each document where it is a template. */
export function compileSetting<Value>(
  source: string,
  { vocabulary, place }: ChannelContext,
  parse: Parse<Value>,
): Setting<Value> {
  return parsed(compileTemplate(source, vocabulary, place), place, parse);
}

/** The same for a part of a destination, which whoever sends a spool must not be able to write. */
export function compileTrusted<Value>(
  source: string,
  { vocabulary, place }: ChannelContext,
  parse: Parse<Value>,
): Setting<Value> {
  const template = compileTemplate(source, vocabulary, place);
  if (readsSpool(template)) {
    throw place.error(
      `"${source}" decides where documents go, so it cannot come from the spool. Write it out, or look it up in a table.`,
    );
  }
  return parsed(template, place, parse);
}

/** Cuts a template before its first "/" from `start` on that is outside a tag. */
export function cutAtSlash(source: string, start = 0): [string, string] {
  const index = source
    .replace(/\{\{.*?\}\}|\{%.*?%\}/gs, (tag) => 'x'.repeat(tag.length))
    .indexOf('/', start);
  return index < 0 ? [source, ''] : [source.slice(0, index), source.slice(index)];
}

export function matching(pattern: RegExp, what: string): Parse<string> {
  return (text) => {
    if (pattern.test(text)) return text;
    throw new Hold(`${JSON.stringify(text)} is not ${what}.`, { code: 'destination-invalid' });
  };
}

export function wholeNumber(highest: number, what: string): Parse<number> {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= highest) return Number(text);
    throw new Hold(`${JSON.stringify(text)} is not ${what}, from 1 to ${highest}.`, {
      code: 'destination-invalid',
    });
  };
}

function parsed<Value>(template: Template, place: Place, parse: Parse<Value>): Setting<Value> {
  if (template.terms.length === 0) {
    try {
      const value = parse(template.render({}).trim());
      return () => value;
    } catch (error) {
      throw place.error(messageOf(error));
    }
  }
  return (values) => {
    const text = template.render(values).trim();
    try {
      return parse(text);
    } catch (error) {
      throw new Hold(`${messageOf(error)} Correct what ${template.source} reads, then release the job.`, {
        code: 'destination-invalid',
      });
    }
  };
}

import type { Context } from 'hono';
import { type ZodType, z } from 'zod';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { readAll } from '../../shared/ports/read-all.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import type { Call, Route } from './route.ts';

export const MAX_JSON_BYTES = 1024 * 1024;
const MOST_ISSUES = 5;
const NOTHING = z.strictObject({});

/** The values of a request, or a refusal that names the wrong ones. */
export async function readRequest(
  route: Route,
  http: Context,
): Promise<Pick<Call, 'params' | 'query' | 'body'>> {
  const query = Object.entries(http.req.queries())
    .filter(([name]) => !(route.file && name === 'upload'))
    .map(([name, values]) => [name, values.length === 1 ? values[0] : values]);
  return {
    params: checked(route.params ?? NOTHING, http.req.param(), 'path'),
    query: checked(route.query ?? NOTHING, Object.fromEntries(query), 'query'),
    body: route.body && checked(route.body, await readJson(http, route.maxBytes ?? MAX_JSON_BYTES), 'body'),
  };
}

function checked(schema: ZodType, value: unknown, part: string): unknown {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, MOST_ISSUES).map(({ path, message }) => {
    const place = path.length > 0 ? `"${path.join('.')}" in the ${part}` : `The ${part}`;
    return `${place}: ${message.replace(/\.?$/, '.')}`;
  });
  throw new Refusal(400, issues.join(' '));
}

async function readJson(http: Context, maxBytes: number): Promise<unknown> {
  const text = new TextDecoder().decode(await readAll(limitedBody(http, maxBytes)));
  if (text === '') return {};
  if (!/^application\/json\b/i.test(http.req.header('content-type') ?? ''))
    throw new Refusal(415, 'Send the body with Content-Type: application/json.');
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own words may quote the body, and with it a token.
    const position = /at position \d+/.exec(messageOf(error));
    throw new Refusal(400, `The body is not JSON${position ? `, ${position}` : ''}.`);
  }
}

export function refuseLarger(size: number, maxBytes: number): void {
  if (size > maxBytes)
    throw new Refusal(413, `The request is past the limit of ${countOf(maxBytes, 'byte')}.`);
}

export async function* limitedBody(http: Context, maxBytes: number): AsyncGenerator<Uint8Array> {
  refuseLarger(Number(http.req.header('content-length')), maxBytes);
  let size = 0;
  for await (const chunk of http.req.raw.body ?? []) {
    size += chunk.length;
    refuseLarger(size, maxBytes);
    yield chunk;
  }
}

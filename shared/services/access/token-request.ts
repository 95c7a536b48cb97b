import { z } from 'zod';
import { UsageError } from '../../base/faults/usage-error.ts';
import { parseDuration } from '../../base/text/parse-duration.ts';
import { readTime } from '../../base/text/read-time.ts';
import { ROLES } from '../../delivery/config/access-settings.ts';
import type { TokenRequest } from './api-tokens.ts';

const patterns = z.array(z.string().min(1).max(100)).max(200).default([]);

export const tokenRequestSchema = z.strictObject({
  name: z.string().regex(/^\P{C}{1,100}$/u, 'Give a name of up to 100 characters.'),
  roles: z.array(z.enum(ROLES)).min(1).max(ROLES.length).default(['reader']),
  types: patterns.describe('Document types. * is any text.'),
  groups: patterns.describe('Job groups. * is any text.'),
  expires: z.string().optional().describe('A day or an instant in UTC, or so long from now: 90d.'),
});

/** Refuses a token that could do nothing. */
export function tokenRequest(given: z.output<typeof tokenRequestSchema>, createdBy?: string): TokenRequest {
  if (!given.roles.includes('administrator') && given.types.length + given.groups.length === 0)
    throw new UsageError('Grant the token a document type or a job group. "*" is all of them.');
  return { ...given, expires: given.expires === undefined ? undefined : expiry(given.expires), createdBy };
}

function expiry(text: string): string {
  const seconds = parseDuration(text);
  const time = seconds === undefined ? Date.parse(readTime(text) ?? '') : Date.now() + seconds * 1000;
  if (time > Date.now()) return new Date(time).toISOString();
  throw new UsageError(`The token cannot expire at "${text}". Give a day to come, or a span such as 90d.`);
}

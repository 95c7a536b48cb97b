import { z } from 'zod';
import { readTime } from '../../shared/base/text/read-time.ts';

// Values in a path or a query arrive as text.

const MAX_PAGE_SIZE = 500;

export const shortText = z.string().min(1).max(500);
export const ordinal = z.coerce
  .number({
    error: (issue) => ('maximum' in issue ? `Give at most ${issue.maximum}.` : 'Give a whole number from 1.'),
  })
  .int()
  .min(1);
export const flag = z.stringbool('Give true or false.');
export const limit = ordinal.max(MAX_PAGE_SIZE).default(50).describe('The most to answer with.');

export const time = z
  .string()
  .transform((text, context) => {
    const instant = readTime(text);
    if (instant !== undefined) return instant;
    context.addIssue({ code: 'custom', message: 'Write a day such as 2027-01-31, or a span such as 7d.' });
    return z.NEVER;
  })
  .describe('A day or an instant in UTC, or so long ago: 2h, 7d.');

/** A parameter that may be repeated. */
export function several<Value>(one: z.ZodType<Value>): z.ZodType<Value[]> {
  return z.preprocess((given) => [given].flat(), z.array(one).min(1).max(1000));
}

export function cursor(form: RegExp): z.ZodOptional<z.ZodString> {
  return z
    .string()
    .regex(form, 'Give the cursor of the page before, as it came.')
    .optional()
    .describe('From the page before. The last page has none.');
}

/** A repeated parameter of the form `NAME=VALUE`. */
export const namedValues = several(z.string().regex(/^[A-Za-z][\w-]*=/, 'Write NAME=VALUE.'))
  .transform((texts) => texts.map((text) => text.split(/=(.*)/s)))
  .refine((pairs) => new Set(pairs.map(([name]) => name)).size === pairs.length, 'Give each name once.')
  .transform((pairs): Record<string, string> => Object.fromEntries(pairs));

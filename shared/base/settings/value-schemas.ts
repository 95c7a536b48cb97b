import { z } from 'zod';
import { DURATION, parseDuration } from '../text/parse-duration.ts';

/** Text, also where YAML took it for a number. */
export const textSchema = z.union([z.string(), z.number().transform(String)]);

/** A line, column, page or count: from 1. */
export const ordinalSchema = z.union([
  z.int().min(1),
  z
    .string()
    .regex(/^0*[1-9]\d{0,8}$/, 'Write a whole number from 1.')
    .transform(Number),
]);

/** A name that templates can use. */
export const nameSchema = z
  .string()
  .regex(/^[A-Za-z][A-Za-z0-9_]*$/, 'Use letters, digits and _, and start with a letter.');

/** Letters, digits and underscores: a name that is valid both in the environment and in Parameter Store. */
export const SECRET_NAME = /^[A-Za-z][A-Za-z0-9_]*$/;

export const secretNameSchema = z
  .string()
  .regex(
    SECRET_NAME,
    'Give the name of a secret, not its value. A name has letters, digits and _, and starts with a letter.',
  );

export interface Span {
  readonly first: number;
  /** Infinite for an open end. */
  readonly last: number;
}

export const EVERYTHING: Span = { first: 1, last: Number.POSITIVE_INFINITY };

/** `3`, `3-50`, or `3-` for "to the end". */
export const spanSchema = textSchema.transform((text, context): Span => {
  const [, first, dash, last] = /^\s*(\d+)\s*(?:([-–])\s*(\d+)?)?\s*$/.exec(text) ?? [];
  const span = { first: Number(first), last: dash ? Number(last ?? EVERYTHING.last) : Number(first) };
  if (span.first >= 1 && span.last >= span.first) return span;
  context.addIssue({ code: 'custom', message: `"${text}" is not a range. Write 3, 3-50 or 3-, from 1.` });
  return z.NEVER;
});

/** One value, or a list of them; always read as a list. */
export function oneOrMany<Output, Input>(
  item: z.ZodType<Output, Input>,
): z.ZodType<Output[], Input | Input[]> {
  return z.union([z.array(item).min(1), item.transform((one) => [one])]);
}

/** In seconds. */
export const durationSchema = z
  .string()
  .regex(DURATION, 'Write a number and a unit, such as 30s, 5m, 2h or 7d.')
  .transform((text) => parseDuration(text) ?? 0);

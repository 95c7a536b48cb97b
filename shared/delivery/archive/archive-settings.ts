import { z } from 'zod';
import { nameSchema, oneOrMany, textSchema } from '../../base/settings/value-schemas.ts';
import { DATE_FORMAT_ADVICE, hostDateReader } from '../../base/values/host-date.ts';

export const MAX_KEYS = 24;
export const MAX_DESCRIPTION = 1024;
export const TYPE_NAME = /^[A-Za-z][A-Za-z0-9_-]{0,63}$/;
export const KEY_NAME = /^[A-Za-z][A-Za-z0-9_]{0,63}$/;
export const TYPE_NAME_ADVICE = 'Use up to 64 letters, digits, - and _, and start with a letter.';

export const typeNameSchema = z.string().regex(TYPE_NAME, TYPE_NAME_ADVICE);

const keySchema = z
  .strictObject({
    type: z.enum(['text', 'integer', 'number', 'date']).optional().describe('Default: text.'),
    format: z
      .string()
      .refine((format) => hostDateReader(format) !== undefined, `${DATE_FORMAT_ADVICE}.`)
      .optional()
      .describe('How a date is printed, such as DMY. 2027-03-31 is always understood.'),
    required: z.boolean().optional(),
    unique: z.boolean().optional().describe('No two current documents of the type share its value.'),
  })
  .refine(({ type, format }) => format === undefined || type === 'date', '"format" needs "type: date".');

const PERIOD_ADVICE = 'Write days, weeks or years, such as 90d, 6w or 10y; or forever.';
const periodSchema = z.union([
  z.string().regex(/^(?:\d{1,5}[dw]|\d{1,3}y|forever|0)$/, PERIOD_ADVICE),
  z.literal(0, PERIOD_ADVICE).transform(String),
]);

const keepRuleSchema = z
  .strictObject({
    when: z
      .record(nameSchema, z.union([textSchema, z.boolean().transform(String)]))
      .optional()
      .describe('Only documents with these keys, written as in a search.'),
    for: periodSchema.optional().describe('How long, such as 90d or 10y.'),
    newest: z.int().min(1).max(1000).optional().describe('Keep this many, however old they are.'),
    per: oneOrMany(nameSchema).optional().describe('Count "newest" for each value of these keys.'),
  })
  .refine((rule) => rule.for !== undefined || rule.newest !== undefined, 'Give "for", "newest" or both.')
  .refine((rule) => rule.per === undefined || rule.newest !== undefined, '"per" goes with "newest".');

export type KeepRule = z.output<typeof keepRuleSchema>;

const typeSchema = z
  .strictObject({
    keys: z
      .record(nameSchema, keySchema)
      .refine((keys) => Object.keys(keys).length <= MAX_KEYS, `A type has at most ${MAX_KEYS} keys.`)
      .optional()
      .describe('Its keys. Omitted: any, as text.'),
    repeat: z
      .enum(['reject', 'version'])
      .optional()
      .describe('What becomes of a document whose unique key is taken. Default: reject.'),
    keep: z
      .union([periodSchema.transform((period): KeepRule[] => [{ for: period }]), oneOrMany(keepRuleSchema)])
      .optional()
      .describe('A period, or rules of which the first that fits applies. Default: forever.'),
  })
  .superRefine(({ keys, keep = [] }, context) => {
    const named = keep.flatMap((rule) => [...Object.keys(rule.when ?? {}), ...(rule.per ?? [])]);
    const stray = keys && named.find((name) => !Object.hasOwn(keys, name));
    if (stray)
      context.addIssue({ code: 'custom', path: ['keep'], message: `The type has no key "${stray}".` });
  });

export const archiveSettingsSchema = z.strictObject({
  types: z.record(typeNameSchema, typeSchema).default({}).describe('Document types, by name.'),
  keepJobs: periodSchema
    .optional()
    .describe("How long a finished job's files stay when no archived document needs them. Default: forever."),
});

export type KeySettings = z.output<typeof keySchema>;
export type TypeSettings = z.output<typeof typeSchema>;
export type ArchiveSettings = z.output<typeof archiveSettingsSchema>;

export function uniqueKeys({ keys = {} }: TypeSettings): string[] {
  return Object.keys(keys).filter((name) => keys[name]?.unique);
}

import { z } from 'zod';
import { oneOrMany, textSchema } from '../../base/settings/value-schemas.ts';
import { hostCode, isCompletion } from './codes.ts';

const policyShape = {
  code: z
    .enum(['last', 'highest'])
    .optional()
    .describe("Whose code is the job's: the last step that ran (default), or the highest."),
  maxOk: textSchema
    .transform((text) => hostCode(text) ?? '')
    .refine(isCompletion, 'Give a completion code, such as 4 or C0004.')
    .optional()
    .describe('A job with a higher code has failed. Default: 0.'),
};

const patternSchema = textSchema.optional().describe('A name, in which * is any text. Omitted: any.');

const settingsSchema = z.strictObject({
  ...policyShape,
  policies: z
    .array(z.strictObject({ group: patternSchema, net: patternSchema, job: patternSchema, ...policyShape }))
    .optional()
    .describe('Exceptions for some jobs. The most specific applies.'),
  groups: oneOrMany(z.string().min(1))
    .optional()
    .describe('The groups that a job may claim, such as FIN.*. One that claims another is held.'),
  dateOrder: z.enum(['MDY', 'DMY', 'YMD']).optional().describe('IBM i: how the log prints its dates.'),
});

export type JobLogSettings = z.output<typeof settingsSchema>;

export const jobLogSchema = z
  .union([z.literal(true).transform((): JobLogSettings => ({})), settingsSchema])
  .describe('The spool is job output: each job is a document, with its facts as "joblog".');

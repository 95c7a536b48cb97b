import { z } from 'zod';
import { nameSchema, oneOrMany, textSchema } from '../../base/settings/value-schemas.ts';
import { inputSettingsSchema } from '../../input/spool/input-schema.ts';
import { paperSettingsSchema } from '../../output/as-printed/paper-settings.ts';
import { bookmarksSchema } from '../../output/design/field-bookmarks.ts';
import { extractSchema } from '../../output/exports/extract-settings.ts';
import { fieldSchema } from '../../split/fields/field.ts';
import { lookupSchema } from '../../split/lookups/lookup.ts';
import { lineExclusionSchema } from '../../split/selecting/line-exclusion.ts';
import { matchSchema } from '../../split/selecting/report-match.ts';
import { splittingShape } from '../../split/splitting/splitter.ts';
import { addressSchema } from '../channels/email/address-schema.ts';
import { deliverySchema } from './delivery-settings.ts';

export const reportSchema = z.strictObject({
  name: textSchema.pipe(z.string().min(1).max(100)).describe('Shown in status, and the default subject.'),
  match: matchSchema.optional().describe('Which spools are this report. All must hold; omitted: any spool.'),
  continue: z
    .boolean()
    .optional()
    .describe('Let later reports take the spool too, each as a job of its own.'),
  fallback: z.boolean().optional().describe('Try this report only when no other matches.'),
  testTo: addressSchema
    .optional()
    .describe('Test mode for this report: every delivery goes to this address instead.'),
  allowedDomains: oneOrMany(z.string().min(1))
    .optional()
    .describe('For this report, instead of the list at the top.'),
  input: inputSettingsSchema.optional().describe('How to read the spool. Omitted: detected.'),
  repeats: z.boolean().optional().describe('Send a spool again when the same content arrives again.'),
  fields: z.record(nameSchema, fieldSchema).default({}).describe('Values read from the pages, by name.'),
  ...splittingShape,
  excludeLines: z
    .array(lineExclusionSchema)
    .optional()
    .describe('Lines to blank, after the fields are read.'),
  lookup: z.record(nameSchema, lookupSchema).default({}).describe('Table rows found by a field, by name.'),
  design: z
    .string()
    .min(1)
    .optional()
    .describe('NAME lays documents out by designs/NAME.yaml. Omitted: as printed.'),
  bookmarks: bookmarksSchema.optional(),
  paper: paperSettingsSchema.optional().describe('How pages look when they are rendered as printed.'),
  extract: extractSchema
    .optional()
    .describe('The rows and columns, for the formats csv, xlsx, json and xml.'),
  deliver: z.array(deliverySchema).describe('Where each document goes. []: nowhere; the spool is only kept.'),
});

export type ReportSettings = z.output<typeof reportSchema>;

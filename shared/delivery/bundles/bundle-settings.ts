import { Cron } from 'croner';
import { z } from 'zod';
import { oneOrMany } from '../../base/settings/value-schemas.ts';

const coverShape = {
  slip: z.boolean().optional().describe('Start with a packing slip that lists the documents.'),
  banners: z.boolean().optional().describe('Put a banner page before each document.'),
  duplex: z.boolean().optional().describe('Add blank pages, so that each document starts on a new sheet.'),
};

export type CoverSettings = z.output<z.ZodObject<typeof coverShape>>;

const groupObjectSchema = z.strictObject({
  by: oneOrMany(z.string())
    .optional()
    .describe('Values that documents must share too, besides their destination.'),
  sort: oneOrMany(z.string())
    .optional()
    .describe('Values to order them by; -name for descending. Default: as in the spool.'),
  ...coverShape,
});

export type GroupSettings = z.output<typeof groupObjectSchema>;

/** A delivery's `group:`. */
export const groupSchema = z.union([z.literal(true).transform((): GroupSettings => ({})), groupObjectSchema]);

function isSchedule(text: string): boolean {
  try {
    return text.trim().split(/\s+/).length === 5 && new Cron(text).nextRun() !== null;
  } catch {
    return false;
  }
}

/** An entry of `bundles:`. */
export const bundleSchema = z.strictObject({
  close: z
    .string()
    .refine(
      isSchedule,
      'Write a schedule as cron does: minute, hour, day, month, weekday. "0 7 * * 1-5" is 07:00 on weekdays.',
    )
    .optional()
    .describe('When it goes out, as a cron schedule. Omitted: only on fanfold bundle NAME.'),
  ...coverShape,
});

export type BundleSettings = z.output<typeof bundleSchema>;

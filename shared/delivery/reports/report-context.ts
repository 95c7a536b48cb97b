import { z } from 'zod';
import type { ConfigFiles } from '../../base/settings/config-files.ts';
import { timeZoneSchema } from '../../base/settings/time-zone.ts';
import { nameSchema, oneOrMany } from '../../base/settings/value-schemas.ts';
import { dialectSettingsShape } from '../../base/templates/dialect.ts';
import type { NamedTables } from '../../split/tables/named-table.ts';
import type { ArchiveRules } from '../archive/keys/key-values.ts';
import { bundleSchema } from '../bundles/bundle-settings.ts';
import { addressSchema } from '../channels/email/address-schema.ts';

/** The settings at the top of `fanfold.yaml` that apply to every report. */
export const commonSettingsShape = {
  sender: addressSchema.optional().describe('Who email comes from.'),
  timeZone: timeZoneSchema.optional().describe('For dates and schedules. Default: UTC.'),
  ...dialectSettingsShape,
  testTo: addressSchema
    .optional()
    .describe('Test mode: every delivery goes to this address instead, and nowhere else.'),
  allowedDomains: oneOrMany(z.string().min(1))
    .optional()
    .describe('The domains to which an address read from a spool may lead.'),
  lists: z
    .record(nameSchema, oneOrMany(addressSchema))
    .default({})
    .describe('Lists of addresses, used as {{ lists.NAME }}.'),
  bundles: z
    .record(nameSchema, bundleSchema)
    .default({})
    .describe('Collections of documents from many jobs, by name.'),
};

/** What a report knows of the configuration that it is in. */
export interface ReportContext {
  readonly settings: z.output<z.ZodObject<typeof commonSettingsShape>> &
    ArchiveRules & { readonly reports: readonly { readonly name: string }[] };
  readonly tables: NamedTables;
  readonly files: ConfigFiles;
}

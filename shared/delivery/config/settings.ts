import { z } from 'zod';
import { nameSchema, oneOrMany, secretNameSchema } from '../../base/settings/value-schemas.ts';
import { tableSchema } from '../../split/tables/named-table.ts';
import { archiveSettingsSchema } from '../archive/archive-settings.ts';
import { CHANNEL_NAMES } from '../channels/channels.ts';
import { addressSchema } from '../channels/email/address-schema.ts';
import { retryPolicySchema } from '../jobs/retry-policy.ts';
import { commonSettingsShape } from '../reports/report-context.ts';
import { reportSchema } from '../reports/report-settings.ts';
import { accessSettingsSchema } from './access-settings.ts';
import { intakeSettingsSchema } from './intake-settings.ts';

const smtpSchema = z.strictObject({
  host: z.string().min(1),
  port: z.int().min(1).max(65535).optional(),
  security: z
    .enum(['starttls', 'tls', 'none'])
    .optional()
    .describe('Default: none for a loopback host, tls on port 465, else starttls.'),
  user: z.string().optional(),
  passwordSecret: secretNameSchema.optional().describe('NAME reads the password from FANFOLD_SECRET_NAME.'),
});

const notifySchema = z.strictObject({
  to: oneOrMany(addressSchema),
  when: oneOrMany(z.enum(['held', 'failed', 'unmatched', 'duplicate'])).default([
    'held',
    'failed',
    'unmatched',
  ]),
});

/** `fanfold.yaml`. This one schema gives the types, the checks and the JSON Schema for editors. */
export const settingsSchema = z.strictObject({
  version: z.literal(1).describe("The version of this file's format."),
  ...commonSettingsShape,
  retry: z
    .partialRecord(z.enum(CHANNEL_NAMES), retryPolicySchema)
    .default({})
    .describe('How long to keep trying, by channel.'),
  notify: notifySchema.optional().describe('Email an operator about jobs that need a person.'),
  smtp: smtpSchema
    .optional()
    .describe('Embedded only: send email through this server instead of to the outbox.'),
  access: accessSettingsSchema
    .optional()
    .describe('Who may use the API and the console, besides API tokens.'),
  intake: intakeSettingsSchema
    .optional()
    .describe('Where fanfold serve and fanfold gateway take spools from.'),
  archive: archiveSettingsSchema.optional().describe('Document types, and how long things are kept.'),
  tables: z.record(nameSchema, tableSchema).default({}).describe('CSV files to look values up in, by name.'),
  reports: z.array(reportSchema).default([]).describe('The first report that matches a spool takes it.'),
});

export type Settings = z.output<typeof settingsSchema>;

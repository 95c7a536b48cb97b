import { z } from 'zod';
import { REMEDIES } from '../../shared/base/faults/reason-codes.ts';
import { JOB_STATES } from '../../shared/delivery/jobs/job-record.ts';
import { OUTCOMES } from '../../shared/delivery/jobs/tally.ts';
import { several, shortText, time } from './request-schemas.ts';

export const jobParams = z.strictObject({ job: shortText });

export const jobSelectorShape = {
  report: shortText.optional().describe('* is any text.'),
  spool: shortText.optional().describe("The file's name; * is any text."),
  state: several(z.enum(JOB_STATES)).optional(),
  since: time.optional(),
  until: time.optional(),
};

const text = z.string().optional();
const texts = z.array(z.string()).optional();

export const detailsSchema = z
  .record(z.string(), z.union([z.string(), z.number()]))
  .optional()
  .describe('The facts that a remedy needs, such as a table and the key that it lacks.');

const reasonShape = {
  reason: text.describe('For people. It may be reworded.'),
  code: text.describe('For programs. It stays the same.'),
  details: detailsSchema,
  remedies: z
    .array(z.enum(REMEDIES).meta({ title: 'Remedy' }))
    .optional()
    .describe('What a person can do about it, the likeliest first.'),
};
const operations = z.array(z.string()).describe('Those of GET /api/operations that can do something for it.');

export const pagesSchema = z
  .looseObject({
    read: z.int(),
    used: z.int(),
    excluded: z.int(),
    held: z.int(),
    pending: z.int().optional(),
  })
  .meta({ title: 'Pages' });

export const jobSchema = z
  .looseObject({
    id: z.string(),
    name: z.string(),
    received: z.string(),
    report: z.string().nullable(),
    state: z.enum(JOB_STATES),
    ...reasonShape,
    operations,
    pages: pagesSchema,
    documentCounts: z.object(Object.fromEntries(OUTCOMES.map((one) => [one, z.int()]))).catchall(z.int()),
    wouldRepeat: z
      .int()
      .optional()
      .describe(
        'While documents are held or failed: how many a second upload of the spool would send again.',
      ),
    attributes: z.record(z.string(), z.string()),
    input: z.object({ format: z.string(), encoding: z.string() }).optional(),
    configVersion: text,
    warnings: texts,
    testTo: text,
    parent: text,
    children: texts,
  })
  .meta({ title: 'Job' });

const deliverySchema = z
  .looseObject({
    name: z.string(),
    channel: z.string(),
    state: z.string(),
    ...reasonShape,
    destination: text,
    readdressedTo: text.describe('An address that a person gave, as long as it has not gone there.'),
    reference: text.describe('Where it went, or what the receiving side calls it.'),
    recipients: z.array(z.looseObject({ address: z.string(), state: z.string(), detail: text })).optional(),
    output: text.describe('The path of what was, or will be, sent.'),
  })
  .meta({ title: 'Delivery' });

export const documentSchema = z
  .looseObject({
    number: z.int(),
    key: z.string(),
    filter: text,
    pages: z.array(z.int()),
    state: z.string(),
    ...reasonShape,
    operations,
    warnings: texts,
    deliveries: z.array(deliverySchema),
  })
  .meta({ title: 'JobDocument' });

export const trailSchema = z.array(
  z
    .looseObject({ at: z.string(), event: z.string(), detail: text, delivery: text })
    .meta({ title: 'TrailEntry' }),
);

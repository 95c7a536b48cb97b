import { z } from 'zod';
import { JOB_STATES } from '../../shared/delivery/jobs/job-record.ts';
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
export const pagesSchema = z.looseObject({ read: z.int(), used: z.int(), excluded: z.int(), held: z.int() });

export const jobSchema = z.looseObject({
  id: z.string(),
  name: z.string(),
  received: z.string(),
  report: z.string().nullable(),
  state: z.enum(JOB_STATES),
  reason: text,
  pages: pagesSchema,
  documentCounts: z.record(z.string(), z.int()),
  attributes: z.record(z.string(), z.string()),
  configVersion: text,
});

export const documentSchema = z.looseObject({
  number: z.int(),
  key: z.string(),
  pages: z.array(z.int()),
  state: z.string(),
  reason: text,
  deliveries: z.array(
    z.looseObject({
      name: z.string(),
      channel: z.string(),
      state: z.string(),
      reason: text,
      destination: text,
      output: text.describe('The path of what was, or will be, sent.'),
    }),
  ),
});

export const trailSchema = z.array(z.looseObject({ at: z.string(), event: z.string(), detail: text }));

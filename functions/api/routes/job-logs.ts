import { z } from 'zod';
import { reachOf } from '../../../shared/services/access/archive-reach.ts';
import { compareJobLogs } from '../../../shared/services/job-logs/compare-job-logs.ts';
import { checkJobLog, getJobLog } from '../../../shared/services/job-logs/get-job-log.ts';
import { listJobLogs } from '../../../shared/services/job-logs/list-job-logs.ts';
import { listNetRuns } from '../../../shared/services/job-logs/net-runs.ts';
import { archiveCursor, documentParams, guardDocument } from '../archive-schemas.ts';
import { flag, limit, shortText } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';

const listing = { method: 'GET', role: 'reader', grant: 'filtered' } as const;
const onLog = { role: 'reader', grant: guardDocument, params: documentParams } as const;
const pattern = shortText.optional().describe('With * and ?.');
const filterShape = {
  name: pattern,
  id: pattern,
  group: pattern,
  net: pattern,
  run: pattern,
  label: pattern,
  user: pattern,
  system: pattern,
  code: shortText.optional().describe('Such as S0C7, SX37, >4 or <>0.'),
  failed: flag.optional(),
  unchecked: flag.optional().describe('Failed, and not yet checked.'),
  since: shortText
    .optional()
    .describe("The job's start by the host's clock, or its arrival so long ago: 12h."),
  until: shortText.optional(),
  byEnd: flag.optional().describe('"since" and "until" are for the end of the job.'),
};

const text = z.string().optional();
const entrySchema = z
  .looseObject({
    document: z.string().describe("The archive's id, for its content, lines and find."),
    name: z.string(),
    id: z.string().describe("The host's."),
    code: z.string(),
    failed: z.boolean(),
    group: z.string(),
    net: z.string(),
    user: text,
    system: text,
    start: text.describe("By the host's clock, which has no zone."),
    end: text,
    storedAt: z.string(),
    checked: z.object({ by: text, at: z.string() }).optional(),
  })
  .meta({ title: 'JobLogEntry' });
const listOf = (shape: z.ZodRawShape): z.ZodType => z.array(z.looseObject(shape));
const place = { page: z.int(), line: z.int() };
const jobLogSchema = entrySchema
  .extend({
    highest: z.string(),
    steps: listOf({ name: z.string(), procStep: text, program: text, code: z.string() }),
    dataSets: listOf({ ...place, name: z.string(), step: text, heading: text, lines: z.int() }),
    messages: listOf({
      ...place,
      id: z.string(),
      type: z.string(),
      severity: z.number().optional(),
      text: z.string(),
    }),
  })
  .meta({ title: 'JobLog' });
const comparisonSchema = z.looseObject({
  before: z.looseObject({ id: z.string(), start: text }),
  documents: z.object({ before: z.string(), after: z.string() }),
  steps: listOf({ step: z.string(), before: text, after: text }),
  lines: listOf({ ...place, only: z.enum(['before', 'after']), text: z.string() }),
  truncated: z.boolean(),
});

export const jobLogRoutes: Route[] = [
  route({
    ...listing,
    path: '/job-logs',
    summary: 'Job logs, the latest to arrive first',
    audit: 'joblog.list',
    query: z.strictObject({ ...filterShape, limit, cursor: archiveCursor }),
    returns: z.object({ jobLogs: z.array(entrySchema), cursor: z.string().optional() }),
    async handle({ home, principal, query: { cursor: after, ...filter } }) {
      const { jobLogs, next } = await listJobLogs(home, await reachOf(home, principal), { ...filter, after });
      return { jobLogs, cursor: next };
    },
  }),
  route({
    ...listing,
    path: '/net-runs',
    summary: 'Job logs, gathered by net and run',
    audit: 'joblog.nets',
    query: z.strictObject(filterShape),
    returns: z.object({ netRuns: listOf({}), truncated: z.boolean() }),
    handle: async ({ home, principal, query }) => listNetRuns(home, await reachOf(home, principal), query),
  }),
  route({
    ...onLog,
    method: 'GET',
    path: '/job-logs/:document',
    summary: "A job log's steps, data sets and messages",
    audit: 'joblog.read',
    returns: jobLogSchema,
    handle: ({ home }, { id }) => getJobLog(home, 'all', id),
  }),
  route({
    ...onLog,
    method: 'POST',
    path: '/job-logs/:document/check',
    summary: 'Record that a person has looked at a job log',
    audit: 'joblog.check',
    returns: jobLogSchema,
    handle: ({ home, principal }, { id }) => checkJobLog(home, 'all', id, { by: principal.name }),
  }),
  route({
    ...onLog,
    method: 'GET',
    path: '/job-logs/:document/comparison',
    summary: 'How a run differs from an earlier one, with times and ids masked',
    audit: 'joblog.compare',
    query: z.strictObject({ before: shortText.optional().describe('Default: the run before.') }),
    returns: comparisonSchema,
    async handle({ home, principal, query, note }, { id }) {
      const comparison = await compareJobLogs(home, await reachOf(home, principal), { ...query, after: id });
      note(`with ${comparison.documents.before}`);
      return comparison;
    },
  }),
];

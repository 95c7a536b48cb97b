import pMap from 'p-map';
import { z } from 'zod';
import { originalKey } from '../../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../../shared/delivery/jobs/job-record.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { selectJobs } from '../../../shared/services/status/selector.ts';
import { statisticsOf } from '../../../shared/services/status/statistics.ts';
import { guardJob, maySeeJob } from '../guard-job.ts';
import { jobParams, jobSchema, jobSelectorShape, pagesSchema, trailSchema } from '../job-schemas.ts';
import { JOB_CURSOR, pageOfJobs } from '../page-of-jobs.ts';
import { cursor, flag, limit, time } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';
import { sendObject } from '../send-file.ts';
import { showJob } from '../show-job.ts';

export const jobRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/jobs',
    summary: 'Jobs, newest first',
    role: 'reader',
    grant: 'filtered',
    audit: 'job.list',
    query: z.strictObject({ ...jobSelectorShape, limit, cursor: cursor(JOB_CURSOR) }),
    returns: z.object({ jobs: z.array(jobSchema), cursor: z.string().optional() }),
    async handle(call) {
      const page = await pageOfJobs(call, call.query);
      const jobs = await pMap(page.jobs, (job) => showJob(call.home, job), { concurrency: 8 });
      return { ...page, jobs };
    },
  }),
  route({
    method: 'GET',
    path: '/jobs/:job',
    summary: 'One job, with its page account and its own audit trail',
    role: 'reader',
    grant: guardJob,
    audit: 'job.read',
    params: jobParams,
    returns: jobSchema
      .extend({
        original: z.object({ size: z.int(), sha256: z.string().optional() }).optional(),
        audit: trailSchema,
      })
      .meta({ title: 'JobDetail' }),
    handle: async ({ home }, job) => ({
      ...(await showJob(home, job)),
      original: job.closing || job.removedAt ? undefined : { size: job.size, sha256: job.sha256 },
      audit: job.history,
    }),
  }),
  route({
    method: 'GET',
    path: '/jobs/:job/original',
    summary: 'The spool, byte for byte',
    role: 'reader',
    grant: guardJob,
    audit: 'job.original',
    params: jobParams,
    returns: 'file',
    handle(call, job) {
      if (job.closing)
        throw new Refusal(404, 'A group or bundle has no original. Its parts name their jobs.');
      return sendObject(call, originalKey(job.id), { name: job.name });
    },
  }),
  route({
    method: 'GET',
    path: '/statistics',
    summary: 'Volumes, failures and times for each report',
    role: 'reader',
    grant: 'filtered',
    audit: 'statistics.read',
    query: z.strictObject({ ...jobSelectorShape, since: time.prefault('7d'), daily: flag.optional() }),
    returns: z.object({
      since: z.string(),
      reports: z.array(
        z
          .looseObject({
            report: z.string().nullable(),
            day: z.string().optional(),
            jobs: z.int(),
            states: z.record(z.string(), z.int()),
            pages: pagesSchema,
            documents: z.int(),
            bytes: z.int(),
            meanSeconds: z.number().nullable(),
          })
          .meta({ title: 'Figures' }),
      ),
    }),
    async handle(call) {
      const { state, daily, ...selector } = call.query;
      async function* visible(): AsyncGenerator<JobRecord> {
        if (selector.since > `${selector.until ?? ''}~`) return;
        for await (const job of selectJobs(call.home, { ...selector, states: state }))
          if (await maySeeJob(call, job)) yield job;
      }
      return { since: selector.since, reports: await statisticsOf(call.home, visible(), daily) };
    },
  }),
];

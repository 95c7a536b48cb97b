import pMap from 'p-map';
import { z } from 'zod';
import { currentConfig } from '../../../shared/delivery/config/config-versions.ts';
import { NEEDS_A_PERSON } from '../../../shared/delivery/jobs/job-record.ts';
import { listPauses } from '../../../shared/delivery/jobs/pauses.ts';
import { reportSubjects } from '../../../shared/services/access/job-subjects.ts';
import { isGrantedAll } from '../../../shared/services/access/principal.ts';
import { listBundles } from '../../../shared/services/operations/close-bundle.ts';
import { jobSchema } from '../job-schemas.ts';
import { subjectsOfReport } from '../named-operation-route.ts';
import { JOB_CURSOR, pageOfJobs } from '../page-of-jobs.ts';
import { cursor, limit } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';
import { showJob } from '../show-job.ts';

const text = z.string().optional();

export const overviewRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/attention',
    summary: 'What needs a person: held, failed and unmatched jobs, and pauses',
    role: 'reader',
    grant: 'filtered',
    audit: 'attention.read',
    query: z.strictObject({ limit, cursor: cursor(JOB_CURSOR) }),
    returns: z.object({
      jobs: z.array(jobSchema),
      cursor: text,
      pauses: z.array(z.object({ report: text, since: z.string(), by: text })),
    }),
    async handle(call) {
      const { home, principal } = call;
      const page = await pageOfJobs(call, { ...call.query, state: [...NEEDS_A_PERSON] });
      const config = await currentConfig(home);
      return {
        ...page,
        jobs: await pMap(page.jobs, (job) => showJob(home, job), { concurrency: 8 }),
        pauses: (await listPauses(home.table)).filter(
          ({ report }) => report === undefined || isGrantedAll(principal, subjectsOfReport(config, report)),
        ),
      };
    },
  }),
  route({
    method: 'GET',
    path: '/reports',
    summary: 'The published reports',
    role: 'reader',
    grant: 'filtered',
    audit: 'report.list',
    returns: z.object({
      reports: z.array(z.object({ name: z.string(), testTo: text }).meta({ title: 'Report' })),
    }),
    async handle({ home, principal }) {
      const { reports = [], testTo } = (await currentConfig(home))?.settings ?? {};
      return {
        reports: reports
          .filter((report) => isGrantedAll(principal, reportSubjects(report)))
          .map((report) => ({ name: report.name, testTo: report.testTo ?? testTo })),
      };
    },
  }),
  route({
    method: 'GET',
    path: '/bundles',
    summary: 'The bundles, and since when each has been filling',
    role: 'operator',
    grant: 'everything',
    audit: 'bundle.list',
    returns: z.object({ bundles: z.array(z.object({ name: z.string(), schedule: text, openSince: text })) }),
    handle: async ({ home }) => ({ bundles: await listBundles(home) }),
  }),
];

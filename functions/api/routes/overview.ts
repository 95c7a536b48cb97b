import pMap from 'p-map';
import { z } from 'zod';
import type { Config } from '../../../shared/delivery/config/config.ts';
import { currentConfig } from '../../../shared/delivery/config/config-versions.ts';
import { NEEDS_A_PERSON } from '../../../shared/delivery/jobs/job-record.ts';
import { listPauses } from '../../../shared/delivery/jobs/pauses.ts';
import { reportSubjects } from '../../../shared/services/access/job-subjects.ts';
import { isGrantedAll, type Subject } from '../../../shared/services/access/principal.ts';
import { closeBundleNow, listBundles } from '../../../shared/services/operations/close-bundle.ts';
import { pause, resume } from '../../../shared/services/operations/pause.ts';
import { summariseJob } from '../../../shared/services/status/job-view.ts';
import { jobSchema } from '../job-schemas.ts';
import { JOB_CURSOR, pageOfJobs } from '../page-of-jobs.ts';
import { cursor, limit, shortText } from '../request-schemas.ts';
import { type Call, type Guarded, type Route, route } from '../route.ts';

const text = z.string().optional();
const pausing = {
  method: 'POST',
  role: 'operator',
  body: z.strictObject({ report: shortText.optional().describe('Default: the whole intake.') }),
  grant: async ({
    home,
    body,
  }: Call<unknown, unknown, { report?: string | undefined }>): Promise<Guarded<undefined>> => ({
    target: undefined,
    subjects: subjectsOf(await currentConfig(home), body.report),
  }),
} as const;

function subjectsOf(config: Config | undefined, name: string | undefined): Subject[] {
  const report = config?.settings.reports.find((one) => one.name === name);
  return report ? reportSubjects(report) : ['everything'];
}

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
        jobs: await pMap(page.jobs, (job) => summariseJob(home.table, job), { concurrency: 8 }),
        pauses: (await listPauses(home.table)).filter(
          ({ report }) => report === undefined || isGrantedAll(principal, subjectsOf(config, report)),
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
    returns: z.object({ reports: z.array(z.object({ name: z.string(), testTo: text })) }),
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
    ...pausing,
    path: '/operations/pause',
    summary: 'Keep new spools waiting',
    audit: 'operation.pause',
    returns: z.object({}),
    async handle({ home, body, principal, note }) {
      note(body.report ?? 'the intake');
      await pause(home, body.report, principal.name);
      return {};
    },
  }),
  route({
    ...pausing,
    path: '/operations/resume',
    summary: 'End a pause, and release the spools that waited',
    audit: 'operation.resume',
    returns: z.object({ released: z.int().describe('The number of jobs.') }),
    async handle({ home, body, principal, note }) {
      note(body.report ?? 'the intake');
      return { released: (await resume(home, body.report, principal.name)).length };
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
  route({
    method: 'POST',
    path: '/bundles/:bundle/close',
    summary: 'Close a bundle now, and send it',
    role: 'operator',
    grant: 'everything',
    audit: 'bundle.close',
    params: z.strictObject({ bundle: shortText }),
    returns: z.object({ job: text.describe('Absent if it was empty.') }),
    handle: async ({ home, params }) => ({ job: await closeBundleNow(home, params.bundle) }),
  }),
];

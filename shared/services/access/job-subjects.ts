import type { ArchiveChannelSettings } from '../../delivery/channels/archive/archive-plan.ts';
import { publishedConfig } from '../../delivery/config/config-versions.ts';
import type { Settings } from '../../delivery/config/settings.ts';
import { JOB_LOG_TYPE } from '../../delivery/job-logs/archived-job-log.ts';
import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import type { RouteSettings } from '../../delivery/reports/delivery-settings.ts';
import type { ReportSettings } from '../../delivery/reports/report-settings.ts';
import type { Home } from '../../ports/home.ts';
import { allDocuments } from '../archive/search/search.ts';
import type { Subject } from './principal.ts';

/** A spool of more jobs than this is not looked into. */
const MOST_JOB_LOGS = 100;

/** The grants that it takes to see a job, its original and whatever was made of it. All are needed. */
export async function jobSubjects(home: Home, job: JobRecord): Promise<Subject[]> {
  if (job.report === undefined || !job.config) return ['everything'];
  const { reports } = (await publishedConfig(home, job.config)).settings;
  const report = reports.find(({ name }) => name === job.report);
  if (!report) return ['everything'];
  const groups = report.joblog && (await groupsIn(home, job));
  if (!groups) return reportSubjects(report);
  return [...groups, ...reportSubjects(report).filter((one) => Object(one).type !== JOB_LOG_TYPE)];
}

/** A table belongs to all the reports that look values up in it. */
export function tableSubjects({ reports }: Settings, name: string): Subject[] {
  const users = reports.filter(({ lookup }) => Object.values(lookup).some(({ table }) => table === name));
  return users.length > 0 ? users.flatMap(reportSubjects) : ['everything'];
}

/**
 * The types that it archives. Unless one of them takes every page, the report is also a type of its own name:
 * a grant for the part must not open the whole.
 */
export function reportSubjects({ name, deliver, joblog }: ReportSettings): Subject[] {
  const types = new Set(deliver.flatMap((rule) => [rule, ...(rule.otherwise ?? [])]).flatMap(typeOf));
  const takesAll = deliver.some(
    ({ archive, when, filter, paused, from, until }) =>
      archive && !(when || filter || paused || from || until),
  );
  if (joblog) types.add(JOB_LOG_TYPE);
  else if (!takesAll) types.add(name);
  return [...types].map((type) => ({ type }));
}

function typeOf({ archive }: RouteSettings): string[] {
  return archive ? [(archive as ArchiveChannelSettings).type] : [];
}

/** Known only once every job in the spool is archived. Until then it takes a grant for all groups. */
async function groupsIn(home: Home, job: JobRecord): Promise<Subject[] | undefined> {
  if (!job.documents || job.documents > MOST_JOB_LOGS || job.pagesExcluded) return undefined;
  const [numbers, groups] = [new Set<number>(), new Set<string>()];
  for await (const { keys, source } of allDocuments(home, 'all', { types: [JOB_LOG_TYPE], job: job.id })) {
    if (!source || keys.group === undefined) return undefined;
    numbers.add(Number.parseInt(source.delivery, 10));
    groups.add(keys.group);
  }
  return numbers.size === job.documents ? [...groups].map((group) => ({ group })) : undefined;
}

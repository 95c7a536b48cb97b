import { InputError } from '../../shared/base/faults/input-error.ts';
import { digestStream } from '../../shared/base/text/digest.ts';
import type { Config } from '../../shared/delivery/config/config.ts';
import { originalKey, pagesPrefix } from '../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import { listPauses, type Pause, pauseOn } from '../../shared/delivery/jobs/pauses.ts';
import { type Choice, chooseReports } from '../../shared/delivery/reports/choose-report.ts';
import type { Report } from '../../shared/delivery/reports/report.ts';
import type { InputSettings } from '../../shared/input/reading/input-settings.ts';
import { readSpool, type Spool } from '../../shared/input/spool/read-spool.ts';
import { numberPages, PageWriter } from '../../shared/page/model/stored-pages.ts';
import type { Home } from '../../shared/ports/home.ts';
import { jobsForMembers, jobsForReports } from './start-children.ts';

/** What ingest found out, as changes to the job. */
export type Findings = Partial<JobRecord> & Pick<JobRecord, 'state'>;

const MOST_WARNINGS = 20;

/** Picks the report and stores the pages, or says why the job goes no further. */
export async function readJob(home: Home, job: JobRecord, config: Config): Promise<Findings> {
  const sha256 = job.sha256 ?? (await digestStream(home.objects.read(originalKey(job.id))));
  try {
    const children = await jobsForMembers(home, job);
    return {
      sha256,
      ...(children ? { state: 'done', children } : await readReport(home, job, config, sha256)),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { sha256, state: 'failed', reason: error.message };
  }
}

async function readReport(home: Home, job: JobRecord, config: Config, sha256: string): Promise<Findings> {
  const open = (input: InputSettings): Promise<Spool> =>
    readSpool(home.objects.read(originalKey(job.id)), input, job.name, config.files);
  const choice =
    job.givenReport === undefined
      ? await chooseReports(config.reports, { ...job, open })
      : given(config, job.givenReport);
  const [report, ...others] = choice.reports;
  const read = await readPages(home, job, report, await open(report?.input ?? {}));
  const children = others.length > 0 ? await jobsForReports(home, job, others) : job.children;
  const found = { ...read, report: report?.name, children };

  const pause = pauseOn(await listPauses(home.table), report?.name);
  if (pause) return { ...found, state: 'held', parked: true, reason: pausedBecause(pause) };
  if (!report) return { ...found, state: 'unmatched', reason: choice.reason };

  // A test claims nothing, so that the same spool can go out for real afterwards.
  const testTo = report.settings.testTo ?? config.settings.testTo;
  // Claimed only now, so that a spool that could not be read does not stand in the way of the same one later.
  const first = testTo ? job.id : await new JobStore(home.table).claimContent(sha256, report.name, job.id);
  if (first === job.id || job.repeatAllowed || report.settings.repeats) {
    return { ...found, testTo, state: 'processing', stage: 'split' };
  }
  return {
    ...found,
    state: 'duplicate',
    reason: `The same content came before, as job ${first}, so nothing was sent. Release that job to send what it still holds, or this one to send everything again.`,
  };
}

function given(config: Config, name: string): Choice {
  return {
    reports: config.reports.filter((report) => report.name === name),
    reason: `The report "${name}" is no longer defined.`,
  };
}

/** Pages that no report takes are only counted. */
async function readPages(
  home: Home,
  job: JobRecord,
  report: Report | undefined,
  spool: Spool,
): Promise<Partial<JobRecord>> {
  const writer = report && new PageWriter(home.objects, pagesPrefix(job, 'pages'));
  let pagesRead = 0;
  for await (const page of numberPages(spool.pages)) {
    await writer?.add(page);
    pagesRead++;
  }
  await writer?.finish();
  return {
    pagesRead,
    input: { format: spool.format, encoding: spool.encoding },
    warnings: spool.warnings().slice(0, MOST_WARNINGS),
  };
}

function pausedBecause({ report }: Pause): string {
  return report === undefined
    ? 'The intake is paused. fanfold resume lets it go on.'
    : `The report "${report}" is paused. fanfold resume with that name lets it go on.`;
}

import { InputError } from '../../base/faults/input-error.ts';
import { because, type Reason, reasonOf } from '../../base/faults/reason.ts';
import { digestStream } from '../../base/text/digest.ts';
import type { InputSettings } from '../../input/reading/input-settings.ts';
import { readSpool, type Spool } from '../../input/spool/read-spool.ts';
import { numberPages, PageWriter } from '../../page/model/stored-pages.ts';
import type { ObjectStore } from '../../ports/object-store.ts';
import type { Config } from '../config/config.ts';
import { originalKey, pagesPrefix } from '../jobs/job-objects.ts';
import type { JobRecord } from '../jobs/job-record.ts';
import { type Pause, pauseOn } from '../jobs/pauses.ts';
import { type Choice, chooseReports } from '../reports/choose-report.ts';
import { jobsForMembers, jobsForReports } from './start-children.ts';

/** Where a job is read: in a home, or in a dry run. */
export interface Intake {
  /** They hold the job's original, and take its pages. */
  readonly objects: ObjectStore;
  startChild(job: JobRecord): Promise<unknown>;
  pauses(): Promise<readonly Pause[]>;
  /** The first job that brought this content for this report: `job`, unless another came before. */
  claimContent(sha256: string, report: string, job: string): Promise<string>;
}

/** What reading found out, as changes to the job. */
export type Findings = Partial<JobRecord> & Pick<JobRecord, 'state'>;

const MOST_WARNINGS = 20;

/** Opens an upload, picks the report and stores the pages, or says why the job goes no further. */
export async function readJob(intake: Intake, job: JobRecord, config: Config): Promise<Findings> {
  const sha256 = job.sha256 ?? (await digestStream(intake.objects.read(originalKey(job.id))));
  try {
    const children = await startAll(intake, jobsForMembers(intake.objects, job));
    return {
      sha256,
      ...(children ? { state: 'done', children } : await readReport(intake, job, config, sha256)),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { sha256, state: 'failed', ...reasonOf(error) };
  }
}

async function startAll(intake: Intake, children: AsyncIterable<JobRecord>): Promise<string[] | undefined> {
  const ids: string[] = [];
  for await (const child of children) {
    await intake.startChild(child);
    ids.push(child.id);
  }
  return ids.length > 0 ? ids : undefined;
}

async function readReport(intake: Intake, job: JobRecord, config: Config, sha256: string): Promise<Findings> {
  const { objects } = intake;
  const open = (input: InputSettings): Promise<Spool> =>
    readSpool(objects.read(originalKey(job.id)), input, job.name, config.files);
  const choice =
    job.givenReport === undefined
      ? await chooseReports(config.reports, { ...job, open })
      : given(config, job.givenReport);
  const [report, ...others] = choice.reports;
  // Pages that no report takes are only counted.
  const writer = report && new PageWriter(objects, pagesPrefix(job, 'pages'));
  const read = await readPages(await open(report?.input ?? {}), writer);
  const children = (await startAll(intake, jobsForReports(objects, job, others))) ?? job.children;
  const found = { ...read, report: report?.name, children };

  const pause = pauseOn(await intake.pauses(), report?.name);
  if (pause) return { ...found, state: 'held', parked: true, ...pausedBecause(pause) };
  if (!report) return { ...found, state: 'unmatched', ...choice.unmatched };

  // A test claims nothing, so that the same spool can go out for real afterwards.
  const testTo = report.settings.testTo ?? config.settings.testTo;
  // Claimed only now, so that a spool that could not be read does not stand in the way of the same one later.
  const first = testTo ? job.id : await intake.claimContent(sha256, report.name, job.id);
  if (first === job.id || job.repeatAllowed || report.settings.repeats) {
    return { ...found, testTo, state: 'processing', stage: 'split' };
  }
  const reason = `The same content came before, as job ${first}, so nothing was sent. Release that job to send what it still holds, or this one to send everything again.`;
  return { ...found, state: 'duplicate', ...because('duplicate', reason, { job: first }) };
}

function given(config: Config, report: string): Pick<Choice, 'reports' | 'unmatched'> {
  return {
    reports: config.reports.filter(({ name }) => name === report),
    unmatched: because('report-missing', `The report "${report}" is no longer defined.`, { report }),
  };
}

/** Throws `InputError`. */
export async function readPages(
  spool: Spool,
  writer: Pick<PageWriter, 'add' | 'finish'> | undefined,
): Promise<Pick<JobRecord, 'pagesRead' | 'input' | 'warnings'>> {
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

function pausedBecause({ report }: Pause): Reason {
  return report === undefined
    ? because('paused', 'The intake is paused.')
    : because('paused', `The report "${report}" is paused.`, { report });
}

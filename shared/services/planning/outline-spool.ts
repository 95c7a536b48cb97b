import { type MaybeReason, reasonIn } from '../../base/faults/reason.ts';
import type { Config } from '../../delivery/config/config.ts';
import type { JobRecord, JobState } from '../../delivery/jobs/job-record.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { PageAccount } from '../status/job-view.ts';
import type { DryJob } from './dry-job.ts';
import type { MailLimits } from './dry-send.ts';
import { type DocumentOutline, outlineDocument } from './outline-document.ts';
import { type DrySpool, planSpool } from './plan-spool.ts';

export type { DocumentOutline };

/** What the pipeline would do with an upload. Its reason says why no report takes it. */
export interface SpoolOutline extends MaybeReason {
  readonly name: string;
  /** One for each report that takes the spool, or a spool in the zip file. */
  readonly jobs: readonly JobOutline[];
  /** The jobs that get no report: they are unmatched, or cannot be read. */
  readonly stopped: readonly Omit<JobOutline, 'report' | 'excluded' | 'warnings' | 'documents'>[];
}

export interface JobOutline extends MaybeReason {
  readonly name: string;
  /** Where it lies in its zip file, if not at the top. */
  readonly folder?: string | undefined;
  readonly state: JobState;
  readonly pages: number;
  readonly account: PageAccount;
  readonly report: string;
  readonly excluded: readonly number[];
  readonly warnings: readonly string[];
  readonly documents: readonly DocumentOutline[];
  /** The job that sends its groups. */
  readonly grouped?: JobOutline | undefined;
}

type JobHead = SpoolOutline['stopped'][number];

/** Plans and lays out every document, and stores and sends nothing. Throws `InputError`. */
export async function outlineSpool(
  config: Config,
  spool: DrySpool,
  secrets: Secrets,
  onDocument?: () => void,
  mail?: MailLimits,
): Promise<SpoolOutline> {
  const run = await planSpool(config, spool, secrets, { mail });
  try {
    const jobs: JobOutline[] = [];
    const stopped: JobHead[] = [];
    for (const job of run.jobs) {
      if (job.state === 'processing') jobs.push(await outlineJob(await run.open(job), onDocument));
      else if (job.report !== undefined) jobs.push(withoutDocuments(job));
      else if (job.state !== 'done') stopped.push(headOf(job));
    }
    const [upload] = run.jobs;
    return {
      name: upload?.name ?? spool.name,
      ...(upload?.state === 'unmatched' && reasonIn(upload)),
      jobs,
      stopped,
    };
  } finally {
    run.close();
  }
}

/** Of a job that stops before its documents. */
function headOf(job: JobRecord): JobHead {
  const { name, folder, state, pagesRead: read } = job;
  const excluded = state === 'duplicate' ? read : 0;
  return {
    name,
    folder,
    state,
    ...reasonIn(job),
    pages: read,
    account: { read, used: 0, excluded, held: read - excluded },
  };
}

function withoutDocuments(job: JobRecord): JobOutline {
  return {
    ...headOf(job),
    report: job.report ?? '',
    excluded: [],
    warnings: job.warnings ?? [],
    documents: [],
  };
}

async function outlineJob(job: DryJob, onDocument?: () => void): Promise<JobOutline> {
  const { record, excluded, held } = job;
  if (held) return withoutDocuments({ ...record, state: 'held', ...held });
  const documents: DocumentOutline[] = [];
  const warnings = new Set(record.warnings);
  for (const cut of job.documents) {
    documents.push(await outlineDocument(job.work, await job.predict(cut), (one) => warnings.add(one)));
    onDocument?.();
  }
  const groups = await job.closeGroups();
  return {
    ...withoutDocuments({ ...record, ...stateOf(documents) }),
    account: accountOf(record.pagesRead, documents),
    excluded,
    warnings: [...warnings, ...overlapWarnings(documents)],
    documents,
    grouped: groups && (await outlineJob(groups, onDocument)),
  };
}

/** A job stands as its first held document does; failing that, as the first that waits. */
function stateOf(documents: readonly DocumentOutline[]): Pick<JobRecord, 'state'> & MaybeReason {
  const held = documents.find(({ state }) => state === 'held');
  if (held) return { state: 'held', ...reasonIn(held) };
  const waiting = documents.flatMap(({ deliveries }) => deliveries).find(({ state }) => state === 'waiting');
  return waiting ? { state: 'waiting', ...reasonIn(waiting) } : { state: 'done' };
}

/** A page that is in several documents counts once, by the worst of them. */
function accountOf(read: number, documents: readonly DocumentOutline[]): PageAccount {
  const count = (wanted: (document: DocumentOutline) => boolean): number =>
    new Set(documents.filter(wanted).flatMap(({ pages }) => pages)).size;
  const held = count(({ state }) => state === 'held');
  const taken = count(({ state }) => state !== 'omitted');
  return { read, used: taken - held, excluded: read - taken, held };
}

/** Filters may overlap, but one that takes more than was meant looks just the same. */
function overlapWarnings(documents: readonly DocumentOutline[]): string[] {
  const firstTaker = new Map<number, string>();
  const firstShared = new Map<string, number>();
  for (const { filter, pages } of documents) {
    if (filter === undefined) continue;
    for (const page of pages) {
      const other = firstTaker.get(page);
      const pair = `"${other}" and "${filter}"`;
      if (other === undefined) firstTaker.set(page, filter);
      else if (!firstShared.has(pair)) firstShared.set(pair, page);
    }
  }
  return [...firstShared].map(([pair, page]) => `The filters ${pair} share pages, first page ${page}.`);
}

import { join, resolve, sep } from 'node:path';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { JobRecord, JobState } from '../../shared/delivery/jobs/job-record.ts';
import type { Home } from '../../shared/ports/home.ts';
import { type OpenJob, openJob } from '../../shared/services/status/describe-job.ts';
import type { JobSummary, PageAccount } from '../../shared/services/status/job-view.ts';
import { withChildren } from '../../shared/services/status/with-children.ts';
import { EXIT } from '../exit-codes.ts';
import { commandName } from '../options/command-name.ts';
import { type HomeOptions, homeFlag } from '../options/home-options.ts';
import { print, printPiece, tell } from '../terminal.ts';
import { advise } from './advise.ts';
import { JobDigest } from './job-digest.ts';

const AT_PEACE: readonly JobState[] = ['done', 'waiting', 'duplicate', 'cancelled'];
const PLACES = { outbox: 'Mail is', files: 'Files are' };

export function describeAccount({ read, used, excluded, held, pending }: PageAccount): string {
  const rest = pending ? `, ${pending} pending` : '';
  return `${countOf(read, 'page')} read: ${used} used, ${excluded} excluded, ${held} held${rest}`;
}

/**
 * The result of `run`, and of `upload` and `release` once they have waited, with the jobs that came out of
 * these. Sets the exit code. Documents pass through one by one, as a job may have millions.
 */
export async function showJobs(
  home: Home,
  ids: Iterable<string>,
  options: HomeOptions & { readonly json?: boolean },
  wasCutShort = false,
): Promise<void> {
  const show = options.json ? showAsJson : showAsText;
  const jobs = await withChildren(home, ids);
  const states = await show(home, jobs, options);
  if (wasCutShort) tell('It was stopped before all work was done. The next run takes up the rest.');
  else if (jobs.length === 0 && !options.json) tell('There was nothing to do.');
  process.exitCode = exitCodeFor(wasCutShort ? [...states, 'processing'] : states);
}

async function showAsText(home: Home, jobs: readonly JobRecord[], options: HomeOptions): Promise<JobState[]> {
  const { data } = options;
  const states: JobState[] = [];
  const places = data === undefined ? [] : placesIn(data);
  for (const { id } of jobs) {
    const { documents, ...job } = await openJob(home, id);
    const digest = new JobDigest();
    for await (const document of documents) {
      digest.add(document);
      for (const place of places)
        place.used ||= document.deliveries.some(({ reference }) => reference?.startsWith(place.start));
    }
    print(outline(job, digest));
    await tellTroubles(home, job, digest, options);
    states.push(job.state);
  }
  for (const { used, sentence } of places) if (used) print(sentence);
  return states;
}

async function showAsJson(home: Home, jobs: readonly JobRecord[], options: HomeOptions): Promise<JobState[]> {
  const states: JobState[] = [];
  await printPiece('{"jobs": [');
  for (const { id } of jobs) {
    const { documents, ...job } = await openJob(home, id);
    const digest = new JobDigest();
    const head = JSON.stringify(job, undefined, 2).slice(0, -'\n}'.length);
    await printPiece(`${states.length > 0 ? ',' : ''}\n${head},\n  "documents": [`);
    for await (const document of documents) {
      await printPiece(`${digest.documents > 0 ? ',' : ''}\n    ${JSON.stringify(document)}`);
      digest.add(document);
    }
    await printPiece('\n  ]\n}');
    await tellTroubles(home, job, digest, options);
    states.push(job.state);
  }
  await printPiece(']}\n');
  return states;
}

/** The folders that deliveries may have gone to, each with the words that point there. */
function placesIn(data: string): { start: string; sentence: string; used: boolean }[] {
  return Object.entries(PLACES).map(([folder, what]) => ({
    start: resolve(data, folder) + sep,
    sentence: `${what} in ${join(data, folder)}`,
    used: false,
  }));
}

async function tellTroubles(
  home: Home,
  job: Omit<OpenJob, 'documents'>,
  digest: JobDigest,
  options: HomeOptions,
): Promise<void> {
  const advice = await advise(home, job, digest.stopped, options);
  for (const line of [...digest.troubles(job), ...advice, ...nextStep(job, homeFlag(options))])
    tell(`  ${line}`);
}

function exitCodeFor(states: readonly JobState[]): number {
  if (states.includes('failed')) return EXIT.failed;
  return states.every((state) => AT_PEACE.includes(state)) ? EXIT.done : EXIT.attention;
}

function outline(job: Omit<OpenJob, 'documents'>, digest: JobDigest): string {
  const head = `${job.name}: ${job.state} (job ${job.id}${job.report === null ? '' : `, report ${job.report}`})`;
  if (job.pages.read === 0)
    return job.children ? `${head}\n  ${countOf(job.children.length, 'job')} came out of it` : head;
  return `${head}\n  ${describeAccount(job.pages)}${digest.documents > 0 ? `\n  ${digest.counts()}` : ''}`;
}

function nextStep({ id, state }: JobSummary, home: string): string[] {
  if (AT_PEACE.includes(state)) return [];
  if (state === 'processing')
    return [
      `It is not finished. The next run takes it up, and so does: ${commandName()} release ${id} ${home}`,
    ];
  return [`Details: ${commandName()} status ${id} ${home}`];
}

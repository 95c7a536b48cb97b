import { join, resolve, sep } from 'node:path';
import type { Home } from '../../shared/ports/home.ts';
import { type OpenJob, openJob } from '../../shared/status/describe-job.ts';
import type { JobSummary, PageAccount } from '../../shared/status/job-view.ts';
import { withChildren } from '../../shared/status/with-children.ts';
import { countOf } from '../../shared/text/count-of.ts';
import { EXIT } from '../exit-codes.ts';
import { type HomeOptions, homeFlag } from '../options/home-options.ts';
import { print, printPiece, tell } from '../terminal.ts';
import { JobDigest } from './job-digest.ts';

const AT_PEACE: readonly JobSummary['state'][] = ['done', 'waiting', 'duplicate', 'cancelled'];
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
): Promise<void> {
  const { json, data } = options;
  const states: JobSummary['state'][] = [];
  const unseen = new Map(Object.keys(PLACES).map((folder) => [folder, resolve(data ?? '', folder) + sep]));
  if (json) await printPiece('{"jobs": [');
  for (const { id } of await withChildren(home, ids)) {
    const { documents, ...job } = await openJob(home, id);
    const digest = new JobDigest();
    const head = JSON.stringify(job, undefined, 2).slice(0, -'\n}'.length);
    if (json) await printPiece(`${states.length > 0 ? ',' : ''}\n${head},\n  "documents": [`);
    for await (const document of documents) {
      if (json) await printPiece(`${digest.documents > 0 ? ',' : ''}\n    ${JSON.stringify(document)}`);
      digest.add(document);
      for (const [folder, start] of unseen) {
        if (document.deliveries.some(({ reference }) => reference?.startsWith(start))) unseen.delete(folder);
      }
    }
    if (json) await printPiece('\n  ]\n}');
    else print(outline(job, digest));
    for (const line of digest.troubles(job)) tell(`  ${line}`);
    const next = nextStep(job, homeFlag(options));
    if (next) tell(`  ${next}`);
    states.push(job.state);
  }
  if (json) await printPiece(']}\n');
  else if (states.length === 0) tell('There was nothing to do.');
  for (const [folder, what] of json || data === undefined ? [] : Object.entries(PLACES)) {
    if (!unseen.has(folder)) print(`${what} in ${join(data ?? '', folder)}`);
  }
  process.exitCode = exitCodeFor(states);
}

function exitCodeFor(states: readonly JobSummary['state'][]): number {
  if (states.includes('failed')) return EXIT.failed;
  return states.every((state) => AT_PEACE.includes(state)) ? EXIT.done : EXIT.attention;
}

function outline(job: Omit<OpenJob, 'documents'>, digest: JobDigest): string {
  const head = `${job.name}: ${job.state} (job ${job.id}${job.report === null ? '' : `, report ${job.report}`})`;
  if (job.pages.read === 0)
    return job.children ? `${head}\n  ${countOf(job.children.length, 'job')} came out of it` : head;
  return `${head}\n  ${describeAccount(job.pages)}${digest.documents > 0 ? `\n  ${digest.counts()}` : ''}`;
}

function nextStep({ id, state }: JobSummary, home: string): string | undefined {
  if (AT_PEACE.includes(state)) return undefined;
  if (state === 'processing')
    return `It is not finished. The next run takes it up, and so does: fanfold release ${id} ${home}`;
  return `Details: fanfold status ${id} ${home}\n  Once it is mended: fanfold release ${id} ${home}`;
}

import type { Command } from 'commander';
import { countOf } from '../../shared/base/text/count-of.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import { showInstant } from '../../shared/base/text/show-instant.ts';
import { listPauses } from '../../shared/delivery/jobs/pauses.ts';
import { total } from '../../shared/delivery/jobs/tally.ts';
import { describePages, rangesOf } from '../../shared/page/model/page-ranges.ts';
import type { Home } from '../../shared/ports/home.ts';
import { INCOMING } from '../../shared/ports/object-keys.ts';
import type { JobDetail } from '../../shared/services/status/describe-job.ts';
import type { DocumentView, TrailEntry } from '../../shared/services/status/document-view.ts';
import type { JobSummary } from '../../shared/services/status/job-view.ts';
import { advise } from '../jobs/advise.ts';
import { describeAccount } from '../jobs/show-jobs.ts';
import { Troubles } from '../jobs/troubles.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { repeatable, wholeNumber } from '../options/option-values.ts';
import { addJobSelector, jobSelectorFrom, type SelectorOptions } from '../options/selector-options.ts';
import { print, printJson, tell } from '../terminal.ts';

interface Options extends HomeOptions, SelectorOptions {
  readonly limit: number;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('status')
    .description("list the jobs, or show one job's documents and audit trail")
    .argument('[job]', 'a job id');
  addJobSelector(addHomeOptions(command))
    .option('--limit <count>', 'how many jobs to list, newest first', wholeNumber, 20)
    .option('--key <key>', 'show only the documents with this key; repeatable', repeatable)
    .option('--json', 'print JSON')
    .action(status);
}

async function status(id: string | undefined, options: Options): Promise<void> {
  const { describeJob } = await import('../../shared/services/status/describe-job.ts');
  const { listJobs } = await import('../../shared/services/status/list-jobs.ts');
  await withHome(options, async (home) => {
    if (id !== undefined) {
      const job = await describeJob(home, id, { audit: true, keys: options.key });
      if (options.json) return printJson(job);
      const troubles = new Troubles();
      for (const document of job.documents) troubles.add(document);
      const advice = await advise(home, job, troubles, options);
      return print([detail(job), advice.join('\n')].filter(Boolean).join('\n\n'));
    }
    const jobs = await listJobs(home, jobSelectorFrom(options), options.limit);
    const pauses = await listPauses(home.table);
    for (const { report, since } of pauses)
      tell(`${report ? `The report "${report}"` : 'The intake'} is paused, since ${showInstant(since)}.`);
    await tellOfWaitingUploads(home);
    if (options.json) printJson({ jobs, pauses });
    else if (jobs.length === 0) tell(`There are no ${options.state ? `${options.state} ` : ''}jobs.`);
    else
      print(
        inColumns([
          ['JOB', 'RECEIVED (UTC)', 'STATE', 'REPORT', 'PAGES', 'HELD', 'DOCUMENTS', 'SPOOL'],
          ...jobs.map(jobRow),
        ]),
      );
  });
}

/** Embedded, an upload becomes a job only while something runs. */
async function tellOfWaitingUploads({ announcesUploads, objects }: Home): Promise<void> {
  if (announcesUploads) return;
  let waiting = 0;
  for await (const _ of objects.list(INCOMING)) waiting++;
  if (waiting > 0)
    tell(`Not yet taken in: ${countOf(waiting, 'upload')}. fanfold serve or fanfold run does that.`);
}

function jobRow({ id, received, state, report, pages, documentCounts, name }: JobSummary): string[] {
  return [
    id,
    showInstant(received),
    state,
    report ?? '-',
    `${pages.read}`,
    `${pages.held}`,
    `${total(documentCounts)}`,
    name,
  ];
}

function detail(job: JobDetail): string {
  const facts = [
    ['Job', job.id],
    ['Spool', job.name],
    ['State', job.state],
    ['Reason', job.reason],
    ['Code', job.code],
    ['Report', job.report],
    ['Test to', job.testTo],
    ['Pages', describeAccount(job.pages)],
    [
      'Attributes',
      Object.entries(job.attributes)
        .map(([name, value]) => `${name}=${value}`)
        .join(', '),
    ],
    ['Original', job.original?.location],
    ['Came from', job.parent],
    ['Led to', job.children?.join(', ')],
    ...(job.warnings ?? []).map((warning) => ['Warning', warning]),
  ].filter((row): row is string[] => Boolean(row[1]));
  const documents = job.documents.flatMap(documentRows);
  return [
    inColumns(facts),
    ...(documents.length > 0
      ? [inColumns([['DOCUMENT', 'KEY', 'PAGES', 'DELIVERY', 'STATE', 'DETAIL'], ...documents])]
      : []),
    inColumns([['TIME (UTC)', 'OF', 'STEP', 'DETAIL'], ...(job.audit ?? []).map(trailRow)]),
  ].join('\n\n');
}

function documentRows({
  number,
  key,
  pages,
  state,
  reason,
  warnings = [],
  deliveries,
}: DocumentView): string[][] {
  const head = [`${number}`, key, describePages(rangesOf(pages))];
  const rows = [
    ...deliveries.map((one) => [
      one.name,
      one.readdressedTo ? `${one.state}, for ${one.readdressedTo}` : one.state,
      one.reason ?? one.destination ?? '',
    ]),
    ...(deliveries.length === 0 || (reason && !deliveries.some((one) => one.reason === reason))
      ? [['-', state, reason ?? '']]
      : []),
    ...warnings.map((warning) => ['-', 'warning', warning]),
  ];
  return rows.map((row, index) => [...(index === 0 ? head : ['', '', '']), ...row]);
}

function trailRow({ at, document, key, delivery, event, detail: more }: TrailEntry): string[] {
  const subject =
    document === undefined ? 'job' : `${key || `document ${document}`} ${delivery ?? ''}`.trim();
  return [showInstant(at), subject, event, more ?? ''];
}

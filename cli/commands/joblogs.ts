import type { Command } from 'commander';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import { showInstant } from '../../shared/base/text/show-instant.ts';
import type { JobLogEntry } from '../../shared/delivery/job-logs/archived-job-log.ts';
import type { JobLogFilter } from '../../shared/services/job-logs/list-job-logs.ts';
import { clockTime, summaryOf } from '../../shared/split/job-logs/summary.ts';
import { compareCommand } from '../archive/compare-job-logs.ts';
import { operatorName } from '../operations/operator-name.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { wholeNumber } from '../options/option-values.ts';
import { print, printJson, tell } from '../terminal.ts';

type Options = HomeOptions & JobLogFilter & { readonly json?: boolean };

export function define(program: Command): void {
  const group = program.command('joblogs').description('list, show, check and compare archived job logs');
  const command = (name: string, description: string, isDefault = false): Command =>
    addHomeOptions(group.command(name, { isDefault }).description(description)).option(
      '--json',
      'print JSON',
    );
  addFilter(command('list', 'list job logs, the latest to arrive first (default)', true))
    .option('--limit <count>', 'how many to list', wholeNumber, 25)
    .action(list);
  addFilter(command('nets', 'list the runs of nets, each with its highest code')).action(nets);
  command('show', "show a job log's steps, messages and data sets, and mark it as checked")
    .argument('<document>', 'from the list')
    .action(show);
  command('check', 'mark job logs as checked').argument('<documents...>', 'from the list').action(check);
  command('compare', 'show what differs between two runs, apart from times and ids')
    .argument('<first>', 'a document; or a file, without --data or --stack')
    .argument('[second]', 'omitted: the first is compared with the run before it')
    .action(compareCommand);
}

function addFilter(command: Command): Command {
  return command
    .option('--name <job>', "the job's name; in all names, * is any text")
    .option('--id <id>', "the host's job id")
    .option('--group <group>', 'such as FIN.*')
    .option('--net <net>', "the scheduler's flow")
    .option('--run <run>', 'one run of a net')
    .option('--label <label>', 'JG= of the AJMS statement')
    .option('--user <user>', 'the user that it ran under')
    .option('--system <system>', 'the system that it ran on')
    .option('--code <code>', 'such as S0C7, SX37 (X is any digit), ">4" or "<>0"')
    .option('--failed', 'only failures')
    .option('--unchecked', 'only failures that nobody has checked')
    .option(
      '--since <time>',
      "started since 2027-03-31[T22:00] by the host's clock, or arrived within 12h, 7d",
    )
    .option('--until <time>', 'up to then')
    .option('--by-end', '--since and --until are for the end');
}

async function list(options: Options): Promise<void> {
  const { allJobLogs } = await import('../../shared/services/job-logs/list-job-logs.ts');
  const jobLogs: JobLogEntry[] = [];
  let more = false;
  await withHome(options, async (home) => {
    for await (const entry of allJobLogs(home, 'all', options)) {
      more = jobLogs.length === options.limit;
      if (more) break;
      jobLogs.push(entry);
    }
  });
  const headings = ['DOCUMENT', 'JOB', 'ID', 'STARTED', 'CODE', 'GROUP', 'USER', 'STATE'];
  if (options.json) printJson({ jobLogs, more });
  else if (jobLogs.length === 0) tell('No job log matches.');
  else print(inColumns([headings, ...jobLogs.map(rowOf)]));
  if (more) tell('There are more. Raise --limit, or narrow the filter.');
}

function rowOf({
  document,
  name,
  id,
  start,
  code,
  group,
  user = '',
  failed,
  checked,
}: JobLogEntry): string[] {
  const state = failed ? `failed, ${checked ? 'checked' : 'unchecked'}` : 'ok';
  return [document, name, id, clockTime(start), code, group, user, state];
}

async function nets(options: Options): Promise<void> {
  const { listNetRuns, MOST_JOBS_IN_NETS } = await import('../../shared/services/job-logs/net-runs.ts');
  const { netRuns, truncated } = await withHome(options, (home) => listNetRuns(home, 'all', options));
  const rows = netRuns.map(({ group, net, run, code, jobs, failed }) => [
    group,
    net,
    run,
    code,
    `${jobs}`,
    `${failed}`,
  ]);
  if (options.json) printJson({ netRuns, truncated });
  else if (rows.length === 0) tell('No job log matches.');
  else print(inColumns([['GROUP', 'NET', 'RUN', 'CODE', 'JOBS', 'FAILED'], ...rows]));
  if (truncated) tell(`Only the latest ${MOST_JOBS_IN_NETS} job logs were counted. Narrow the filter.`);
}

async function show(id: string, options: Options): Promise<void> {
  const { checkJobLog } = await import('../../shared/services/job-logs/get-job-log.ts');
  const log = await withHome(options, (home) => checkJobLog(home, 'all', id, { by: operatorName() }));
  if (options.json) printJson(log);
  else print(`${summaryOf(log)}\n\n${checkedBy(log)}`);
}

async function check(ids: readonly string[], options: Options): Promise<void> {
  const { checkJobLog, getJobLog } = await import('../../shared/services/job-logs/get-job-log.ts');
  await withHome(options, async (home) => {
    // A slip in one id changes none.
    for (const id of ids) await getJobLog(home, 'all', id);
    const jobLogs: JobLogEntry[] = [];
    for (const id of ids) jobLogs.push(await checkJobLog(home, 'all', id, { by: operatorName() }));
    if (options.json) printJson({ jobLogs });
    else for (const log of jobLogs) print(`${log.name} ${log.id}: ${checkedBy(log)}`);
  });
}

function checkedBy({ checked }: JobLogEntry): string {
  return `Checked${checked?.by ? ` by ${checked.by}` : ''} at ${showInstant(checked?.at ?? '')} UTC.`;
}

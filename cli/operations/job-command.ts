import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import type { Home } from '../../shared/ports/home.ts';
import { type JobOperation, needingNamedJob } from '../../shared/services/operations/declaration.ts';
import { addHomeOptions, type HomeOptions, isEmbedded, withHome } from '../options/home-options.ts';
import {
  addDocumentSelector,
  addJobSelector,
  documentSelectorFrom,
  jobSelectorFrom,
  type SelectorOptions,
} from '../options/selector-options.ts';
import { printJson, tell } from '../terminal.ts';
import { operatorName } from './operator-name.ts';
import { publishCorrections } from './publish-corrections.ts';
import { addSettings, flagOf, settingsFrom } from './setting-flags.ts';

interface Flags extends HomeOptions, SelectorOptions {
  readonly all?: boolean;
  readonly everyDocument?: boolean;
  readonly config?: string;
  readonly wait?: boolean;
  readonly json?: boolean;
}

const MOST_LISTED = 20;

/** The commands of operations on jobs all choose their work in the same way. */
export function defineJobCommand(command: Command, operation: JobOperation): void {
  addHomeOptions(command.description(operation.summary).argument('[job...]', 'job ids')).option(
    '--all',
    `instead of ids: every job that the options below select (default: ${operation.states.join(', ')})`,
  );
  addDocumentSelector(addJobSelector(command));
  if (operation.sends) command.option('--every-document', 'instead of --key or --document');
  if (operation.usesCorrections)
    command.option(
      '--config <dir>',
      'publish this folder first (with --data, default: the folder last published)',
    );
  addSettings(command, operation);
  if (!operation.stops) command.option('--wait', 'with --stack: stay until the jobs end');
  command
    .option('--json', 'print the jobs as JSON')
    .action((named: string[], flags: Flags) =>
      withHome(flags, (home) => operate(home, operation, named, flags)),
    );
}

function checkFlags(operation: JobOperation, named: readonly string[], flags: Flags): void {
  // A forgotten --key must not send everybody's documents to one person, or to everybody twice.
  if (operation.sends && !(flags.key || flags.document || flags.everyDocument))
    throw new UsageError('Say which documents: --key KEY, --document NUMBER, or --every-document.');
  const [setting] = needingNamedJob(operation, flags);
  if (setting && named.length === 0)
    throw new UsageError(`${flagOf(setting)} needs the id of the job that you have looked at.`);
}

async function operate(
  home: Home,
  operation: JobOperation,
  named: readonly string[],
  flags: Flags,
): Promise<void> {
  const ids = await chooseJobs(home, operation, named, flags);
  checkFlags(operation, named, flags);
  if (operation.usesCorrections) await publishCorrections(home, flags.config);
  const options = { ...settingsFrom(flags, operation), ...documentSelectorFrom(flags), by: operatorName() };
  const results = [];
  for (const id of ids) {
    const result = await operation.apply(home, id, options);
    tell(
      `Job ${id}: ${result.wholeJob ? 'the whole job' : countOf(result.documents, 'document')} ${operation.pastTense}.`,
    );
    for (const note of result.notes ?? []) tell(`  ${note}`);
    results.push({ id, ...result });
  }
  if (ids.length === 0) tell('No job is selected.');
  if (!operation.stops && ids.length > 0 && (flags.wait || isEmbedded(home))) {
    await (await import('../jobs/finish-jobs.ts')).finishJobs(home, ids, flags);
  } else if (flags.json) printJson({ jobs: results });
}

/** Without ids it changes nothing until --all says so, and shows what it would take. */
async function chooseJobs(
  home: Home,
  operation: JobOperation,
  named: readonly string[],
  flags: Flags,
): Promise<string[]> {
  const { selectJobs } = await import('../../shared/services/status/selector.ts');
  if (named.length > 0 && flags.all) throw new UsageError('Name jobs or give --all, not both.');
  const selector = jobSelectorFrom(flags);
  const states = selector.states ?? (named.length > 0 ? undefined : operation.states);
  const found: JobRecord[] = [];
  for await (const job of selectJobs(home, { ...selector, states, jobs: named })) {
    if (found.push(job) === MOST_LISTED && named.length === 0 && !flags.all) break;
  }
  if (named.length > 0) return found.map(({ id }) => id);
  if (flags.all) return found.map(({ id }) => id).reverse();
  const list = found.map(({ id, state, name }) => `\n  ${id}  ${state}  ${name}`).join('');
  throw new UsageError(`Name the job to ${operation.name}, or give --all.${list || ' No job is selected.'}`);
}

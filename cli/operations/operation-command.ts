import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { JobRecord, JobState } from '../../shared/delivery/jobs/job-record.ts';
import type { Home } from '../../shared/ports/home.ts';
import type { OperationOptions, OperationResult } from '../../shared/services/operations/operation.ts';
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

export interface OperationFlags extends HomeOptions, SelectorOptions {
  readonly all?: boolean;
  readonly wait?: boolean;
  readonly json?: boolean;
}

/** What sets one of the operator's commands apart. They all choose their work in the same way. */
export interface Operation<Flags> {
  readonly name: string;
  readonly description: string;
  /** As in "3 documents released". */
  readonly pastTense: string;
  /** The jobs that it takes when none is named. */
  readonly states: readonly JobState[];
  /** It stops work, so it must not run the queues itself. */
  readonly stops?: boolean;
  /** Runs once, before any job is changed. */
  prepare?(home: Home, flags: Flags, named: boolean): Promise<void>;
  apply(home: Home, job: string, options: OperationOptions, flags: Flags): Promise<OperationResult>;
}

const MOST_LISTED = 20;

export function defineOperation<Flags extends OperationFlags>(
  program: Command,
  operation: Operation<Flags>,
): Command {
  const command = program
    .command(operation.name)
    .description(operation.description)
    .argument('[job...]', 'job ids');
  addHomeOptions(command).option(
    '--all',
    `instead of ids: every job that the options below select (default: ${operation.states.join(', ')})`,
  );
  addDocumentSelector(addJobSelector(command));
  if (!operation.stops) command.option('--wait', 'with --stack: stay until the jobs end');
  return command
    .option('--json', 'print the jobs as JSON')
    .action((named: string[], flags: Flags) =>
      withHome(flags, (home) => operate(home, operation, named, flags)),
    );
}

async function operate<Flags extends OperationFlags>(
  home: Home,
  operation: Operation<Flags>,
  named: readonly string[],
  flags: Flags,
): Promise<void> {
  const ids = await chooseJobs(home, operation, named, flags);
  await operation.prepare?.(home, flags, named.length > 0);
  const options = { ...documentSelectorFrom(flags), by: operatorName() };
  const results = [];
  for (const id of ids) {
    const result = await operation.apply(home, id, options, flags);
    tell(
      `Job ${id}: ${result.wholeJob ? 'the whole job' : countOf(result.documents, 'document')} ${operation.pastTense}.`,
    );
    results.push({ id, ...result });
  }
  if (ids.length === 0) tell('No job is selected.');
  if (!operation.stops && ids.length > 0 && (flags.wait || isEmbedded(home))) {
    await (await import('../jobs/finish-jobs.ts')).finishJobs(home, ids, flags);
  } else if (flags.json) printJson({ jobs: results });
}

/** Without ids it changes nothing until --all says so, and shows what it would take. */
async function chooseJobs<Flags extends OperationFlags>(
  home: Home,
  operation: Operation<Flags>,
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

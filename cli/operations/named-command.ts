import type { Command } from 'commander';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import type { Home } from '../../shared/ports/home.ts';
import type {
  BundleOperation,
  Outcome,
  ReportOperation,
} from '../../shared/services/operations/declaration.ts';
import { addHomeOptions, type HomeOptions, isEmbedded, withHome } from '../options/home-options.ts';
import { print, printJson, tell } from '../terminal.ts';
import { operatorName } from './operator-name.ts';
import { addSettings, settingsFrom } from './setting-flags.ts';

interface Flags extends HomeOptions {
  readonly wait?: boolean;
  readonly json?: boolean;
}

/** The command of an operation on a report or a bundle. */
export function defineNamedCommand(command: Command, operation: ReportOperation | BundleOperation): void {
  const { on, summary, argument, stops } = operation;
  command.description(on === 'bundle' ? `${summary}, or list the bundles` : summary);
  addHomeOptions(command.argument(`[${on}]`, argument));
  addSettings(command, operation);
  if (!stops) command.option('--wait', 'with --stack: stay until the jobs end');
  command.option('--json', 'print JSON').action((name: string | undefined, flags: Flags) =>
    withHome(flags, async (home) => {
      const options = { ...settingsFrom(flags, operation), by: operatorName() };
      if (operation.on === 'report')
        return show(home, await operation.apply(home, name, options), stops, flags);
      if (name === undefined) return showBundles(home, flags);
      return show(home, await operation.apply(home, name, options), stops, flags);
    }),
  );
}

async function show(home: Home, outcome: Outcome, stops: boolean | undefined, flags: Flags): Promise<void> {
  const { message, jobs } = outcome;
  // Where no jobs follow, the message is the result.
  (stops && !flags.json ? print : tell)(message);
  if (!stops && jobs.length > 0 && (flags.wait || isEmbedded(home)))
    await (await import('../jobs/finish-jobs.ts')).finishJobs(home, jobs, flags);
  else if (flags.json) printJson({ jobs: jobs.map((id) => ({ id })) });
}

async function showBundles(home: Home, { json }: Flags): Promise<void> {
  const { listBundles } = await import('../../shared/services/operations/close-bundle.ts');
  const bundles = await listBundles(home);
  const rows = bundles.map((one) => [one.name, one.schedule ?? 'on demand', one.openSince ?? 'empty']);
  if (json) printJson({ bundles });
  else print(inColumns([['BUNDLE', 'CLOSES', 'OPEN SINCE'], ...rows]));
}

import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import type { Difference } from '../../shared/services/planning/compare-outlines.ts';
import { EXIT } from '../exit-codes.ts';
import { loadConfig } from '../load-config.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { wholeNumber } from '../options/option-values.ts';
import { addJobSelector, jobSelectorFrom, type SelectorOptions } from '../options/selector-options.ts';
import { print, printJson, showProgress, tell } from '../terminal.ts';

interface Options extends HomeOptions, SelectorOptions {
  readonly config: string;
  readonly limit: number;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('diff')
    .description('replay kept spools, and list what a changed config folder would do differently')
    .argument('[job...]', 'job ids; default: the latest jobs')
    .requiredOption('--config <dir>', 'the changed folder; it is compared with the published configuration');
  addJobSelector(addHomeOptions(command))
    .option('--limit <count>', 'how many spools to replay, newest first', wholeNumber, 20)
    .option('--json', 'print JSON')
    .action(diff);
}

async function diff(named: string[], options: Options): Promise<void> {
  const { currentPublication, publishedConfig } = await import(
    '../../shared/delivery/config/config-versions.ts'
  );
  const { isReplayable, replayJob } = await import('../../shared/services/planning/replay-job.ts');
  const { selectJobs } = await import('../../shared/services/status/selector.ts');
  const changed = await loadConfig(options.config);
  const jobs: { id: string; name: string; differences: Difference[] }[] = [];
  await withHome(options, async (home) => {
    const current = await currentPublication(home);
    if (!current)
      throw new UsageError('No configuration is published there, so there is nothing to compare with.');
    const published = await publishedConfig(home, current.version);
    for await (const job of selectJobs(home, { ...jobSelectorFrom(options), jobs: named })) {
      if ((job.state === 'duplicate' && named.length === 0) || !(await isReplayable(home, job))) continue;
      showProgress(() => `Replaying ${job.name} (job ${job.id})`);
      jobs.push({ id: job.id, name: job.name, differences: await replayJob(home, job, published, changed) });
      if (jobs.length >= Math.max(options.limit, named.length)) break;
    }
  });

  const differing = jobs.filter(({ differences }) => differences.length > 0);
  tell(`${countOf(jobs.length, 'spool')} replayed; ${differing.length || 'none'} would differ.`);
  if (options.json) printJson({ jobs });
  for (const { id, name, differences } of options.json ? [] : differing) {
    const rows = differences.map(({ report, key, what, before = '', after = '' }) => [
      report,
      key || '-',
      what,
      before,
      after,
    ]);
    print(`\n${name} (job ${id})\n${inColumns([['REPORT', 'KEY', 'CHANGES', 'FROM', 'TO'], ...rows])}`);
  }
  if (differing.length > 0) process.exitCode = EXIT.attention;
}

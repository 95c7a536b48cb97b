import type { Command } from 'commander';
import type { Attributes } from '../../shared/base/settings/attributes.ts';
import { showWork } from '../jobs/show-work.ts';
import { threadsOption } from '../options/threads-option.ts';
import { addAttributeOption, uploadsFrom } from '../spools/uploads.ts';
import { stopSignal } from '../stop-signal.ts';
import { tell } from '../terminal.ts';

interface Options {
  readonly config: string;
  readonly data: string;
  readonly attr?: Attributes;
  readonly threads?: number;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('run')
    .description('split, render and deliver spools on this machine')
    .argument('[file...]', 'spool files, or - for standard input; with none, only earlier work is finished')
    .requiredOption('--config <dir>', 'the folder that holds fanfold.yaml')
    .requiredOption('--data <dir>', 'where jobs, originals, mail and files are kept');
  addAttributeOption(command)
    .addOption(threadsOption())
    .option('--json', 'print the jobs as JSON')
    .action(async (files: string[], options: Options) => {
      const { workOnSpools } = await import('../embedded/run-spools.ts');
      const { showJobs } = await import('../jobs/show-jobs.ts');
      const work = {
        config: options.config,
        data: options.data,
        threads: options.threads,
        spools: await uploadsFrom(files, options.attr),
        signal: stopSignal(),
        onWarning: (warning: string) => tell(`warning: ${warning}`),
        ...showWork(),
      };
      await workOnSpools(work, async (home, ids) => {
        const { due, taken } = await home.backlog();
        await showJobs(home, ids, options, work.signal.aborted && due + taken > 0);
      });
    });
}

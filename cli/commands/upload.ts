import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { Attributes } from '../../shared/base/settings/attributes.ts';
import { addHomeOptions, type HomeOptions, isEmbedded, withHome } from '../options/home-options.ts';
import { addAttributeOption, uploadsFrom } from '../spools/uploads.ts';
import { print, printJson, tell } from '../terminal.ts';

interface Options extends HomeOptions {
  readonly attr?: Attributes;
  readonly wait?: boolean;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('upload')
    .description('hand spools to the pipeline, under the configuration that is published')
    .argument('<file...>', 'spool files, or - for standard input');
  addAttributeOption(addHomeOptions(command))
    .option('--wait', 'stay until the jobs end, and show how they did')
    .option('--json', 'print the jobs as JSON')
    .action(upload);
}

async function upload(files: string[], options: Options): Promise<void> {
  const { currentPublication } = await import('../../shared/delivery/config/config-versions.ts');
  const { submitSpool } = await import('../../shared/delivery/jobs/submit-spool.ts');
  const { finishJobs } = await import('../jobs/finish-jobs.ts');
  const uploads = await uploadsFrom(files, options.attr);
  await withHome(options, async (home) => {
    if (!(await currentPublication(home))) {
      throw new UsageError('No configuration is published there. Run fanfold publish first.');
    }
    const jobs: { id: string; name: string }[] = [];
    for (const one of uploads) jobs.push({ id: await submitSpool(home, one), name: one.name });
    const ids = jobs.map(({ id }) => id);
    if (options.wait) return finishJobs(home, ids, options);
    if (options.json) printJson({ jobs });
    else for (const { id, name } of jobs) print(`${name}: job ${id}`);
    if (isEmbedded(home)) tell('fanfold serve or the next fanfold run does the work. --wait does it now.');
  });
}

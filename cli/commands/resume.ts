import type { Command } from 'commander';
import { countOf } from '../../shared/base/text/count-of.ts';
import { operatorName } from '../operations/operator-name.ts';
import { addHomeOptions, type HomeOptions, isEmbedded, withHome } from '../options/home-options.ts';
import { tell } from '../terminal.ts';

export function define(program: Command): void {
  const command = program
    .command('resume')
    .description('end a pause, and release the spools that waited')
    .argument('[report]', 'the report that was paused; default: the intake');
  addHomeOptions(command).action(async (report: string | undefined, options: HomeOptions) => {
    const { resume } = await import('../../shared/services/operations/pause.ts');
    const { finishJobs } = await import('../jobs/finish-jobs.ts');
    await withHome(options, async (home) => {
      const ids = await resume(home, report, operatorName());
      tell(`${countOf(ids.length, 'job')} released.`);
      if (isEmbedded(home) && ids.length > 0) await finishJobs(home, ids, options);
    });
  });
}

import type { Command } from 'commander';
import { operatorName } from '../operations/operator-name.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { print } from '../terminal.ts';

export function define(program: Command): void {
  const command = program
    .command('pause')
    .description('keep new spools waiting, until resume')
    .argument('[report]', 'only the spools of this report; default: all');
  addHomeOptions(command).action(async (report: string | undefined, options: HomeOptions) => {
    const { pause } = await import('../../shared/services/operations/pause.ts');
    await withHome(options, (home) => pause(home, report, operatorName()));
    print(
      `${report === undefined ? 'The intake' : `The report "${report}"`} is paused. Jobs under way go on; fanfold hold stops those.`,
    );
  });
}

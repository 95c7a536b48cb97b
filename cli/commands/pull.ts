import { resolve } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { Home } from '../../shared/ports/home.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { print, tell } from '../terminal.ts';

interface Options extends HomeOptions {
  readonly config: string;
  readonly overwrite?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('pull')
    .description(
      'bring the published configuration, with the changes made in the console, into a config folder',
    )
    .requiredOption('--config <dir>', 'the folder that holds fanfold.yaml')
    .option('--overwrite', 'even where the folder has changes that were never published');
  addHomeOptions(command).action((options: Options) => withHome(options, (home) => pull(home, options)));
}

async function pull(home: Home, { config, overwrite }: Options): Promise<void> {
  const { currentPublication } = await import('../../shared/delivery/config/config-versions.ts');
  const { makeCurrent } = await import('../../shared/delivery/config/publications.ts');
  const { planPull } = await import('../../shared/services/editing/plan-pull.ts');
  const { writeFolder } = await import('../../shared/services/editing/write-folder.ts');
  const version = (await currentPublication(home))?.version;
  if (!version) throw new UsageError('No configuration is published there.');
  const { edits, unpublished } = await planPull(home, version, config);
  if (unpublished.length > 0 && !overwrite) {
    throw new UsageError(
      `These files have changes that were never published: ${unpublished.join(', ')}. Commit them, pull with --overwrite, and merge.`,
    );
  }
  await writeFolder(config, edits);
  await makeCurrent(home, version, resolve(config), { basedOn: version });
  for (const name of edits.keys()) print(name);
  tell(`${config} holds version ${version}.`);
}

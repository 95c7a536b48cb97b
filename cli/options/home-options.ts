import { type Command, Option } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { EmbeddedHome } from '../../shared/ports/embedded/embedded-home.ts';
import type { Home } from '../../shared/ports/home.ts';
import { shellWord } from './shell-word.ts';

export interface HomeOptions {
  readonly data?: string;
  readonly stack?: string;
}

export function addHomeOptions(command: Command): Command {
  return command
    .addOption(new Option('--data <dir>', 'the data folder, on this machine').conflicts('stack'))
    .option('--stack <name>', 'the CloudFormation stack, on AWS');
}

export function isEmbedded(home: Home): home is EmbeddedHome {
  return 'backlog' in home;
}

/** Opens the home that the options name, for as long as `work` takes. */
export async function withHome<Result>(
  options: HomeOptions & { readonly create?: boolean },
  work: (home: Home) => Promise<Result>,
): Promise<Result> {
  const home = await openHome(options, options.create ?? false);
  try {
    return await work(home);
  } finally {
    await home.close();
  }
}

async function openHome({ data, stack }: HomeOptions, create: boolean): Promise<Home> {
  if (data !== undefined)
    return (await import('../embedded/open-data-folder.ts')).openDataFolder(data, { create });
  if (stack !== undefined) return (await import('../../shared/ports/aws/stack-home.ts')).openStackHome(stack);
  throw new UsageError('Say where Fanfold runs: --data DIR on this machine, or --stack NAME on AWS.');
}

/** The same options, for a command line that the user can copy. */
export function homeFlag({ data, stack }: HomeOptions): string {
  return data === undefined ? `--stack ${shellWord(stack ?? '')}` : `--data ${shellWord(data)}`;
}

import { type Command, Option } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import type { Publication } from '../../shared/delivery/config/config-versions.ts';
import type { PublishResult } from '../../shared/delivery/config/publications.ts';
import type { Home } from '../../shared/ports/home.ts';
import { loadConfig } from '../load-config.ts';
import { operatorName } from '../operations/operator-name.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { print, printJson } from '../terminal.ts';

interface Options extends HomeOptions {
  readonly config?: string;
  readonly list?: boolean;
  readonly overwrite?: boolean;
  readonly rollback?: string | true;
  readonly json?: boolean;
}

const MOST_LISTED = 50;

export function define(program: Command): void {
  const command = program
    .command('publish')
    .description(
      'check a config folder and make it the version that new jobs use, or go back to an earlier one',
    )
    .option('--config <dir>', 'the folder that holds fanfold.yaml')
    .option('--overwrite', 'even if that drops changes made in the console')
    .addOption(new Option('--list', 'list the versions, newest first').conflicts(['config', 'rollback']))
    .addOption(
      new Option('--rollback [version]', 'go back to this version; default: the one before').conflicts(
        'config',
      ),
    );
  addHomeOptions(command)
    .option('--json', 'print the result as JSON')
    .action(async (options: Options) => {
      if (options.list) return withHome(options, (home) => list(home, options));
      const result = await publish(options);
      if (options.json) printJson(result);
      else
        print(
          result.changed
            ? `Published version ${result.version}.`
            : `Version ${result.version} is already the current one.`,
        );
    });
}

async function publish(options: Options): Promise<PublishResult> {
  const { rollback } = options;
  const by = operatorName();
  if (rollback !== undefined) {
    const { rollBack } = await import('../../shared/delivery/config/publications.ts');
    return withHome(options, (home) => rollBack(home, rollback === true ? undefined : rollback, { by }));
  }
  if (options.config === undefined) throw new UsageError('Say what to publish: --config DIR.');
  const { publishConfig } = await import('../../shared/delivery/config/publish-config.ts');
  const config = await loadConfig(options.config);
  return withHome({ ...options, create: true }, (home) =>
    publishConfig(home, config, { by, keepEdits: !options.overwrite }),
  );
}

async function list(home: Home, { json }: Options): Promise<void> {
  const { publicationHistory } = await import('../../shared/delivery/config/publications.ts');
  const versions: Publication[] = [];
  for await (const publication of publicationHistory(home))
    if (versions.push(publication) === MOST_LISTED) break;
  const rows = versions.map(({ version, at, by = '-' }, index) => [
    version,
    at,
    by,
    index === 0 ? 'current' : '',
  ]);
  if (json) printJson({ versions });
  else print(inColumns([['VERSION', 'PUBLISHED', 'BY', ''], ...rows]));
}

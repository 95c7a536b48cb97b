import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { Config } from '../../shared/delivery/config/config.ts';
import type { Home } from '../../shared/ports/home.ts';
import { loadConfig } from '../load-config.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { print, tell } from '../terminal.ts';

interface Options extends HomeOptions {
  readonly config?: string;
}

export function define(program: Command): void {
  const command = program
    .command('check')
    .description('check a config folder, or the configuration that is published')
    .option('--config <dir>', 'the folder that holds fanfold.yaml');
  addHomeOptions(command).action(async (options: Options) => {
    if (options.config !== undefined) {
      print(`${options.config} is in order: ${contents(await loadConfig(options.config))}.`);
    } else if (options.data === undefined && options.stack === undefined) {
      throw new UsageError(
        'Say what to check: --config DIR, or what is published in --data DIR or --stack NAME.',
      );
    } else {
      await withHome(options, checkPublished);
    }
  });
}

async function checkPublished(home: Home): Promise<void> {
  const { currentPublication, publishedConfig } = await import(
    '../../shared/delivery/config/config-versions.ts'
  );
  const { compileDistribution } = await import('../../shared/delivery/reports/distribution.ts');
  const current = await currentPublication(home);
  if (!current) throw new UsageError('No configuration is published there. Run fanfold publish.');
  const config = await publishedConfig(home, current.version);
  for (const report of config.reports)
    for (const warning of (await compileDistribution(config, report)).warnings) tell(`warning: ${warning}`);
  print(`Version ${current.version}, published ${current.at}, is in order: ${contents(config)}.`);
}

function contents({ reports, tables }: Config): string {
  return `${countOf(reports.length, 'report')}, ${countOf(tables.size, 'table')}`;
}

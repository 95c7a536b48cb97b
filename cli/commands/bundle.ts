import type { Command } from 'commander';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import { addHomeOptions, type HomeOptions, isEmbedded, withHome } from '../options/home-options.ts';
import { print, printJson, tell } from '../terminal.ts';

interface Options extends HomeOptions {
  readonly wait?: boolean;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('bundle')
    .description('close a bundle now and send it, or list the bundles')
    .argument('[name]', 'the bundle to close');
  addHomeOptions(command)
    .option('--wait', 'with --stack: stay until it is sent')
    .option('--json', 'print JSON')
    .action(bundle);
}

async function bundle(name: string | undefined, options: Options): Promise<void> {
  const { closeBundleNow, listBundles } = await import('../../shared/services/operations/close-bundle.ts');
  const { finishJobs } = await import('../jobs/finish-jobs.ts');
  await withHome(options, async (home) => {
    if (name === undefined) {
      const bundles = await listBundles(home);
      const rows = bundles.map((one) => [one.name, one.schedule ?? 'on demand', one.openSince ?? 'empty']);
      return options.json
        ? printJson({ bundles })
        : print(inColumns([['BUNDLE', 'CLOSES', 'OPEN SINCE'], ...rows]));
    }
    const id = await closeBundleNow(home, name);
    tell(id ? `The bundle "${name}" is closed, as job ${id}.` : `The bundle "${name}" is empty.`);
    if (id && (options.wait || isEmbedded(home))) await finishJobs(home, [id], options);
    else if (options.json) printJson({ jobs: id ? [{ id }] : [] });
  });
}

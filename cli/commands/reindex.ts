import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { countOf } from '../../shared/base/text/count-of.ts';
import { EXIT } from '../exit-codes.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { print, printJson, tell } from '../terminal.ts';

export function define(program: Command): void {
  addHomeOptions(
    program.command('reindex').description("rebuild the archive's index from the stored objects"),
  )
    .option('--json', 'print JSON')
    .action(async (options: HomeOptions & { readonly json?: boolean }) => {
      const { reindexArchive } = await import('../../shared/services/archive/search/reindex.ts');
      // The database may be what was lost.
      const create = options.data !== undefined && existsSync(options.data);
      const result = await withHome({ ...options, create }, reindexArchive);
      const { documents, restored, dropped, problems } = result;
      if (options.json) printJson(result);
      else
        print(
          `Indexed ${countOf(documents, 'document')}: ${countOf(restored, 'record')} restored, ${countOf(dropped, 'stray row')} dropped.`,
        );
      for (const problem of problems) tell(problem);
      if (problems.length > 0) process.exitCode = EXIT.failed;
    });
}

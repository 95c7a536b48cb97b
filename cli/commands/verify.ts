import type { Command } from 'commander';
import { countOf } from '../../shared/base/text/count-of.ts';
import { EXIT } from '../exit-codes.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { print, printJson } from '../terminal.ts';

export function define(program: Command): void {
  addHomeOptions(
    program.command('verify').description('check every archived document and original against its checksum'),
  )
    .option('--json', 'print JSON')
    .action(async (options: HomeOptions & { readonly json?: boolean }) => {
      const { verifyArchive } = await import('../../shared/services/archive/verify.ts');
      const result = await withHome(options, verifyArchive);
      const { documents, originals, damage } = result;
      if (damage.length > 0) process.exitCode = EXIT.failed;
      if (options.json) return printJson(result);
      for (const { kind, id, problem } of damage) print(`${kind} ${id}: ${problem}`);
      const verdict = damage.length === 0 ? 'all intact' : countOf(damage.length, 'problem');
      print(`Checked ${countOf(documents, 'document')} and ${countOf(originals, 'original')}: ${verdict}.`);
    });
}

import type { Command } from 'commander';
import type { Attributes } from '../../shared/base/settings/attributes.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import { describePages, rangesOf } from '../../shared/page/model/page-ranges.ts';
import { environmentSecrets } from '../../shared/ports/embedded/environment-secrets.ts';
import type { DocumentOutline, SpoolOutline } from '../../shared/services/planning/outline-spool.ts';
import { EXIT } from '../exit-codes.ts';
import { loadConfig } from '../load-config.ts';
import { drySpool } from '../spools/dry-spool.ts';
import { addAttributeOption } from '../spools/uploads.ts';
import { clearProgress, print, printJson, showProgress, tell } from '../terminal.ts';

interface Options {
  readonly config: string;
  readonly attr?: Attributes;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('plan')
    .description('show who would get which pages; nothing is stored or sent')
    .argument('<file>', 'a spool file, or - for standard input')
    .requiredOption('--config <dir>', 'the folder that holds fanfold.yaml');
  addAttributeOption(command).option('--json', 'print JSON').action(plan);
}

async function plan(file: string, options: Options): Promise<void> {
  const { outlineSpool } = await import('../../shared/services/planning/outline-spool.ts');
  const config = await loadConfig(options.config);
  let planned = 0;
  const outline = await outlineSpool(config, await drySpool(file, options.attr), environmentSecrets(), () => {
    planned++;
    showProgress(() => `${countOf(planned, 'document')} planned`);
  });
  clearProgress();
  if (options.json) printJson(outline);
  else show(outline);
  const held = outline.jobs.some(({ documents }) =>
    documents.some((document) => document.held !== undefined),
  );
  if (held || outline.jobs.length === 0) process.exitCode = EXIT.attention;
}

function show({ name, reason, jobs }: SpoolOutline): void {
  if (reason) print(`${name}: unmatched. ${reason}`);
  for (const { report, pages, excluded, warnings, documents } of jobs) {
    const left =
      excluded.length > 0 ? `; excluded: ${describePages(rangesOf(excluded.toSorted((a, b) => a - b)))}` : '';
    print(
      `${name}: report ${report}, ${countOf(pages, 'page')}, ${countOf(documents.length, 'document')}${left}\n`,
    );
    print(inColumns([['KEY', 'PAGES', 'DELIVERY', 'TO'], ...documents.flatMap(rowsOf)]));
    for (const warning of warnings) tell(`warning: ${warning}`);
  }
}

function rowsOf({ key, pages, held, deliveries }: DocumentOutline): string[][] {
  const rows =
    held === undefined
      ? deliveries.map(({ name, destination, note }) => [
          name,
          [destination, note && `(${note})`].filter(Boolean).join(' '),
        ])
      : [['held', held]];
  return rows.map((row, index) => [
    ...(index === 0 ? [key || '-', describePages(rangesOf(pages)) || 'none'] : ['', '']),
    ...row,
  ]);
}

import type { Command } from 'commander';
import type { Attributes } from '../../shared/base/settings/attributes.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import { fullName, type JobState, NEEDS_A_PERSON } from '../../shared/delivery/jobs/job-record.ts';
import { describePages, rangesOf } from '../../shared/page/model/page-ranges.ts';
import { environmentSecrets } from '../../shared/ports/embedded/environment-secrets.ts';
import type { DocumentOutline } from '../../shared/services/planning/outline-document.ts';
import type { JobOutline, SpoolOutline } from '../../shared/services/planning/outline-spool.ts';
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
    .argument('<file>', 'a spool or zip file, or - for standard input')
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
  process.exitCode = exitCodeFor([...withGroups(outline), ...outline.stopped].map(({ state }) => state));
}

const withGroups = ({ jobs }: SpoolOutline): JobOutline[] =>
  jobs.flatMap((job) => (job.grouped ? [job, job.grouped] : [job]));

/** As `run` would end. */
function exitCodeFor(states: readonly JobState[]): number {
  if (states.includes('failed')) return EXIT.failed;
  return states.some((state) => NEEDS_A_PERSON.includes(state)) ? EXIT.attention : EXIT.done;
}

function show(outline: SpoolOutline): void {
  for (const job of outline.stopped) print(`${fullName(job)}: ${job.state}. ${job.reason}`);
  for (const job of withGroups(outline)) {
    const { report, state, reason, pages, excluded, warnings, documents } = job;
    const head = `${fullName(job)}: report ${report}, ${countOf(pages, 'page')}`;
    if (reason && documents.length === 0) print(`${head}, ${state}. ${reason}`);
    else {
      const left = excluded.length > 0 ? `; excluded: ${describePages(rangesOf(excluded))}` : '';
      print(`${head}, ${countOf(documents.length, 'document')}${left}\n`);
      print(inColumns([['KEY', 'PAGES', 'DELIVERY', 'TO'], ...documents.flatMap(rowsOf)]));
    }
    for (const warning of warnings) tell(`warning: ${warning}`);
  }
}

function rowsOf({ key, pages, held, deliveries }: DocumentOutline): string[][] {
  const rows =
    held === undefined
      ? deliveries.map(({ name, channel, insteadOf, destination, note }) => [
          insteadOf ? `${name}, otherwise ${channel}` : name,
          [destination, note && `(${note})`].filter(Boolean).join(' '),
        ])
      : [['held', held]];
  return rows.map((row, index) => [
    ...(index === 0 ? [key || '-', describePages(rangesOf(pages)) || 'none'] : ['', '']),
    ...row,
  ]);
}

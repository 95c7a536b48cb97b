import type { Command } from 'commander';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import type { Figures } from '../../shared/services/status/statistics.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { parseTime } from '../options/option-values.ts';
import { addJobSelector, jobSelectorFrom, type SelectorOptions } from '../options/selector-options.ts';
import { print, printJson, tell } from '../terminal.ts';

interface Options extends HomeOptions, SelectorOptions {
  readonly daily?: boolean;
  readonly json?: boolean;
}

const HEADINGS = [
  'REPORT',
  'JOBS',
  'NEED A PERSON',
  'PAGES',
  'USED',
  'EXCLUDED',
  'HELD',
  'DOCUMENTS',
  'MB',
  'MEAN SECONDS',
];

export function define(program: Command): void {
  const command = program
    .command('stats')
    .description('volumes, failures and times for each report; by default over 7 days');
  addJobSelector(addHomeOptions(command))
    .option('--daily', 'a row for each day')
    .option('--json', 'print JSON')
    .action(async (options: Options) => {
      const { statistics } = await import('../../shared/services/status/statistics.ts');
      const selector = jobSelectorFrom({ since: parseTime('7d'), ...options });
      const reports = await withHome(options, (home) => statistics(home, selector, options.daily));
      if (options.json) printJson({ since: selector.since, reports });
      else if (reports.length === 0) tell(`There are no such jobs since ${selector.since}.`);
      else print(inColumns([options.daily ? ['DAY', ...HEADINGS] : HEADINGS, ...reports.map(rowOf)]));
    });
}

function rowOf({ report, day, jobs, states, pages, documents, bytes, meanSeconds }: Figures): string[] {
  const troubled = (states.held ?? 0) + (states.failed ?? 0) + (states.unmatched ?? 0);
  const counts = [jobs, troubled, pages.read, pages.used, pages.excluded, pages.held, documents].map(String);
  return [
    ...(day ? [day] : []),
    report ?? '-',
    ...counts,
    (bytes / 1e6).toFixed(1),
    meanSeconds?.toFixed(1) ?? '-',
  ];
}

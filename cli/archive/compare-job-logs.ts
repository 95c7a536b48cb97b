import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import type { Page } from '../../shared/page/model/page.ts';
import type { Comparison, Run } from '../../shared/split/job-logs/compare-runs.ts';
import { JobLogSurvey } from '../../shared/split/job-logs/job-log-survey.ts';
import { clockTime } from '../../shared/split/job-logs/summary.ts';
import { type HomeOptions, withHome } from '../options/home-options.ts';
import { print, printJson } from '../terminal.ts';

export async function compareCommand(
  first: string,
  second: string | undefined,
  options: HomeOptions & { readonly json?: boolean },
): Promise<void> {
  const comparison = await ((options.data ?? options.stack)
    ? inArchive(first, second, options)
    : inFiles(first, second));
  if (options.json) printJson(comparison);
  else print(describe(comparison));
}

async function inArchive(
  first: string,
  second: string | undefined,
  options: HomeOptions,
): Promise<Comparison> {
  const { compareJobLogs } = await import('../../shared/services/job-logs/compare-job-logs.ts');
  const ids = second === undefined ? { after: first } : { before: first, after: second };
  return withHome(options, (home) => compareJobLogs(home, 'all', ids));
}

async function inFiles(first: string, second: string | undefined): Promise<Comparison> {
  if (second === undefined || [first, second].includes('-'))
    throw new UsageError('Name two files, or archived job logs with --data DIR or --stack NAME.');
  const { compareRuns } = await import('../../shared/split/job-logs/compare-runs.ts');
  return compareRuns(await runIn(first), await runIn(second));
}

async function* pagesIn(file: string): AsyncGenerator<Page & { number: number }> {
  const { openSpoolSource } = await import('../spools/spool-source.ts');
  const { readSpool } = await import('../../shared/input/spool/read-spool.ts');
  const { name, bytes } = await openSpoolSource(file);
  let number = 0;
  for await (const page of (await readSpool(bytes, {}, name)).pages) yield { ...page, number: ++number };
}

async function runIn(file: string): Promise<Run> {
  const survey = new JobLogSurvey();
  for await (const page of pagesIn(file)) survey.add(page);
  const [log, another] = survey.finish();
  if (!log) throw new UsageError(`${file} is not a job log. fanfold inspect shows what it is.`);
  if (another)
    throw new UsageError(`${file} holds ${survey.count} jobs. Archive it, then compare two of them.`);
  return { log, pages: pagesIn(file) };
}

function describe({ before, after, steps, lines, truncated }: Comparison): string {
  const about = (sign: string, { name, id, start, code }: Comparison['before']): string[] => [
    sign,
    name,
    id,
    clockTime(start),
    code,
  ];
  const stepRows = steps.map((step) => [step.step, step.before ?? '-', step.after ?? '-']);
  const lineRows = lines.map(({ only, page, line, text }) => [
    only === 'before' ? '-' : '+',
    `${page}:${line}`,
    text,
  ]);
  return [
    inColumns([about('-', before), about('+', after)]),
    steps.length > 0 && inColumns([['STEP', 'BEFORE', 'AFTER'], ...stepRows]),
    lines.length > 0
      ? inColumns([['', 'PAGE:LINE', 'TEXT'], ...lineRows])
      : 'No line differs, apart from times and ids.',
    truncated && `These are the first ${lines.length} lines that differ.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

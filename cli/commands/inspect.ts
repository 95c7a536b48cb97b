import { type Command, InvalidArgumentError } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import { withoutFillers } from '../../shared/page/model/grid.ts';
import type { Page } from '../../shared/page/model/page.ts';
import { JobLogSurvey, type SurveyedJob } from '../../shared/split/job-logs/job-log-survey.ts';
import { summaryOf } from '../../shared/split/job-logs/summary.ts';
import { addInputOptions, type InputOptions, inputSettingsFrom } from '../options/input-options.ts';
import { type Contents, ContentsSurvey, describeContents, describeIndex } from '../spools/spool-contents.ts';
import { clearProgress, print, printJson, showProgress } from '../terminal.ts';

type PageRange = readonly [first: number, last: number];

interface InspectOptions extends InputOptions {
  pages?: PageRange[];
  json?: boolean;
}

interface Inspection extends Contents {
  readonly file: string;
  readonly format: string;
  readonly encoding: string;
  readonly pages: number;
  /** Of the deepest page and the longest line. */
  readonly lines: number;
  readonly columns: number;
  readonly reasons: string[];
  readonly warnings: string[];
  /** For job output: the first job that has a log of its own, and all of them where there are several. */
  readonly job?: SurveyedJob | undefined;
  readonly jobs?: SurveyedJob[] | undefined;
  readonly shown: (Page & { number: number })[];
}

const FIRST_PAGES: PageRange[] = [[1, 2]];
/** The summary comes first, so the pages to show wait in memory. */
const MAX_PAGES_SHOWN = 1000;

export function define(program: Command): void {
  const command = program
    .command('inspect')
    .description('show what a spool is, and its pages under a line and column ruler')
    .argument('<file>', 'the spool, or - for standard input')
    .option('-p, --pages <list>', 'the pages to show, such as 3, 1-4,9 or 7- (default: 1-2)', pageRanges)
    .option('--json', 'print JSON');
  addInputOptions(command).action(async (file: string, options: InspectOptions) => {
    const inspection = await inspect(file, options);
    if (options.json) printJson(inspection);
    else printInspection(inspection, options.pages === undefined);
  });
}

function pageRanges(text: string): PageRange[] {
  return (text === 'all' ? '1-' : text).split(',').map((part) => {
    const [, first, dash, last] = /^\s*([1-9]\d*)(-(\d*))?\s*$/.exec(part) ?? [];
    const range = [Number(first), dash ? Number(last || Number.POSITIVE_INFINITY) : Number(first)] as const;
    if (range[0] <= range[1]) return range;
    throw new InvalidArgumentError('Give pages from 1, such as 3, 1-4,9, 7- or all.');
  });
}

async function inspect(file: string, options: InspectOptions): Promise<Inspection> {
  const { openSpoolSource } = await import('../spools/spool-source.ts');
  const { readSpool } = await import('../../shared/input/spool/read-spool.ts');
  const { name, bytes } = await openSpoolSource(file, options);
  const spool = await readSpool(bytes, inputSettingsFrom(options), name);
  const wanted = options.pages ?? FIRST_PAGES;
  const shown: Inspection['shown'] = [];
  const size = { pages: 0, lines: 0, columns: 0 };
  const survey = new JobLogSurvey();
  const contents = new ContentsSurvey();
  for await (const { composition, resources: _resources, ...page } of spool.pages) {
    survey.add(page);
    const number = ++size.pages;
    contents.add({ ...page, composition }, number);
    size.lines = Math.max(size.lines, page.lines.length);
    size.columns = Math.max(size.columns, widthOf(page));
    if (wanted.some(([first, last]) => number >= first && number <= last)) shown.push({ number, ...page });
    if (shown.length > MAX_PAGES_SHOWN) {
      throw new UsageError(`inspect shows up to ${MAX_PAGES_SHOWN} pages. For more, use convert --to text.`);
    }
    showProgress(() => `${name}: page ${number}`);
  }
  clearProgress();
  if (shown.length === 0) throw new UsageError(`${name} ends at page ${size.pages}. Choose other --pages.`);
  const { format, encoding, reasons } = spool;
  const jobs = survey.finish();
  const omissions =
    survey.count > jobs.length ? [`Only ${jobs.length} of ${survey.count} jobs are listed.`] : [];
  if (jobs.some(({ mixed }) => mixed))
    omissions.push('A job begins in the middle of a page, and is not listed. Was carriage control lost?');
  const plain = shown.map((page) => ({ ...page, lines: page.lines.map(withoutFillers) }));
  return {
    file: name,
    format,
    encoding,
    ...size,
    ...contents.finish(spool),
    reasons,
    warnings: [...spool.warnings(), ...omissions],
    job: jobs.find(({ code }) => code !== 'NONE') ?? jobs[0],
    jobs: jobs.length > 1 ? jobs : undefined,
    shown: options.json ? plain : shown,
  };
}

function widthOf(page: Page): number {
  return page.lines.reduce((widest, line) => Math.max(widest, line.length), 0);
}

function printInspection(inspection: Inspection, isDefaultChoice: boolean): void {
  const { file, format, encoding, pages, lines, columns, reasons, warnings, shown } = inspection;
  const count = `${pages} ${pages === 1 ? 'page' : 'pages'}`;
  print(`${file}: ${format}, ${encoding}, ${count} of up to ${lines} lines by ${columns} columns`);
  for (const reason of reasons) print(`  ${reason}`);
  for (const warning of warnings) print(`  Warning: ${warning}`);
  for (const section of describeContents(inspection)) print(`\n${section}`);
  if (inspection.jobs) print(`\n${jobTable(inspection.jobs)}`);
  else if (inspection.job) print(`\n${summaryOf(inspection.job)}`);
  for (const page of shown)
    print(`\nPage ${page.number} of ${pages}${describeIndex(page)}\n${underRuler(page)}`);
  if (isDefaultChoice && pages > shown.length) print('\nShow other pages with --pages, such as --pages 3-5.');
}

function jobTable(jobs: readonly SurveyedJob[]): string {
  const rows = jobs.map(({ name, id, code, pages }) => [name, id, code, pages.join('-')]);
  return inColumns([['JOB', 'ID', 'CODE', 'PAGES'], ...rows]);
}

/** Each number ends in the column that it names. */
function underRuler(page: Page): string {
  const tens = Math.ceil(widthOf(page) / 10);
  const gutter = Math.max(3, String(page.lines.length).length);
  const numbers = Array.from({ length: tens }, (_, ten) => String((ten + 1) * 10).padStart(10)).join('');
  const ruler = [numbers, '1234567890'.repeat(tens)].map((row) => `${' '.repeat(gutter + 1)}|${row}`);
  const rows = page.lines.map(
    (line, index) => `${String(index + 1).padStart(gutter)} |${withoutFillers(line)}`,
  );
  return [...ruler, ...rows].join('\n');
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { getDocument } from '../../../shared/delivery/archive/reach.ts';
import { originalKey } from '../../../shared/delivery/jobs/job-objects.ts';
import { readContent } from '../../../shared/services/archive/fetch-document.ts';
import { readLines } from '../../../shared/services/archive/read-text.ts';
import { sweepArchive } from '../../../shared/services/archive/retention/sweep.ts';
import { compareJobLogs } from '../../../shared/services/job-logs/compare-job-logs.ts';
import { checkJobLog, getJobLog } from '../../../shared/services/job-logs/get-job-log.ts';
import { type JobLogFilter, listJobLogs } from '../../../shared/services/job-logs/list-job-logs.ts';
import { listNetRuns } from '../../../shared/services/job-logs/net-runs.ts';
import { fanfold, ROOT } from '../../support/fanfold.ts';
import { pdfPages } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { site } from '../../support/site.ts';
import { printed, type Run } from './job-output.ts';

const ARCHIVE = { archive: { type: 'joblog' } };
const FIN = [{ type: 'joblog', keys: { group: ['FIN'] } }];
const inGroup = (group: string) => [`//* AJMS GROUP=${group}`];

async function archived(runs: Run[], attributes = {}) {
  const here = site({ reports: [{ name: 'logs', joblog: true, deliver: [ARCHIVE] }] });
  for (const run of runs)
    expect(await here.run(printed(run), 'log.txt', attributes)).toMatchObject({ state: 'done' });
  const home = await here.home();
  const ids = (await listJobLogs(home, 'all')).jobLogs.map(({ document }) => document).reverse();
  const names = async (filter: JobLogFilter, reach: 'all' | typeof FIN = 'all') =>
    (await listJobLogs(home, reach, filter)).jobLogs.map(({ name }) => name).join(' ');
  return { here, home, ids: ids as [string, string, string], names };
}

const NIGHT = [
  { name: 'APLOAD', comments: inGroup('FIN'), date: 'MONDAY, 30 MAR 2026' },
  { name: 'APPOST', comments: inGroup('FIN'), codes: ['0000', '0000', 'SD37', 'FLUSH'] },
  { name: 'PAYROLL', comments: inGroup('HR'), codes: ['0008'], from: '23.50.00', to: '00.10.00' },
];

it('filters by name, group, user, time and code', async () => {
  const { home, names } = await archived(NIGHT, { net: 'NIGHT', run: '7' });
  const cases: [JobLogFilter, string][] = [
    [{ name: 'ap*' }, 'APPOST APLOAD'],
    [{ group: 'HR', user: 'BATCH01' }, 'PAYROLL'],
    [{ user: 'OTHER' }, ''],
    [{ label: 'NEVER' }, ''],
    [{ code: 'SX37' }, 'APPOST'],
    [{ code: '>4' }, 'PAYROLL APPOST'],
    [{ failed: false }, 'APLOAD'],
    [{ since: '2026-03-31', until: '2026-03-31T22:10' }, 'APPOST'],
    [{ since: '2026-04-01', byEnd: true }, 'PAYROLL'],
    [{ since: '1h' }, 'PAYROLL APPOST APLOAD'],
    [{ until: '1h' }, ''],
  ];
  for (const [filter, found] of cases) expect(await names(filter), JSON.stringify(filter)).toBe(found);
  const { next } = await listJobLogs(home, 'all', { code: '<>8', limit: 1 });
  expect(await names({ code: '<>8', after: next })).toBe('APLOAD');
  await expect(names({ since: '2026-02-30' })).rejects.toThrow('"since" is "2026-02-30"');
  expect((await listNetRuns(home, 'all', { group: 'FIN' })).netRuns).toEqual([
    { group: 'FIN', net: 'NIGHT', run: '7', code: 'SD37', jobs: 2, failed: 1 },
  ]);
});

it('keeps a reader to their group, and records only the first to check', async () => {
  const { home, ids, names } = await archived(NIGHT);
  const [, fin, hr] = ids;
  expect(await names({}, FIN)).toBe('APPOST APLOAD');
  for (const attempt of [
    getJobLog(home, FIN, hr),
    checkJobLog(home, FIN, hr),
    compareJobLogs(home, FIN, { before: hr, after: fin }),
  ].map((one) => one.catch(String)))
    expect(await attempt).toContain('no document');
  expect(await names({ unchecked: true })).toBe('PAYROLL APPOST');
  await checkJobLog(home, FIN, fin, { by: 'ann' });
  expect((await checkJobLog(home, FIN, fin, { by: 'bob' })).checked!.by).toBe('ann');
  expect(await names({ unchecked: true })).toBe('PAYROLL');
});

it("gives each data set's and message's place in both the PDF and the text", async () => {
  const comments = [...Array(120).fill('//* NOTE'), '//* AJMS COMM=Far down'];
  const { home, ids } = await archived([{ comments }]);
  const { dataSets, messages } = await getJobLog(home, 'all', ids[0]);
  const document = await getDocument(home, 'all', ids[0]);
  const pdf = await pdfPages(await buffer(readContent(home, document)));
  for (const [{ page, line }, text] of [
    [dataSets[2]!, 'IEF142I'],
    [messages[0]!, 'Far down'],
  ] as const) {
    expect((await readLines(home, document, { page }))[line - 1]!.text).toContain(text);
    expect(pdf[page - 1]).toContain(text);
  }
});

it('makes one entry and one mail of a 25,000-line job that comes twice, and keeps its bytes', async () => {
  const here = site({
    reports: [
      {
        name: 'logs',
        joblog: true,
        deliver: [ARCHIVE, { email: { to: 'ops@acme.example' }, format: 'text' }],
      },
    ],
  });
  const output = Array.from({ length: 25_000 }, (_, at) =>
    at % 10 ? `LINE ${at}` : `\f${'LISTING '.repeat(9)} PAGE 1`,
  );
  const spool = printed({ output });
  const [first, second] = [await here.run(spool), await here.run(spool)];
  expect([first.state, second.state]).toEqual(['done', 'duplicate']);
  const home = await here.home();
  expect((await listJobLogs(home, 'all')).jobLogs).toHaveLength(1);
  expect(await here.mails()).toHaveLength(1);
  expect((await buffer(home.objects.read(originalKey(first.id)))).toString() === spool).toBe(true);
});

it('compares a run with the one before it', async () => {
  const later = {
    id: 'JOB00977',
    date: 'FRIDAY, 01 MAY 2026',
    from: '03.00.01',
    to: '03.20.00',
    output: ['TOTAL 13'],
  };
  const { home, ids } = await archived([{}, { name: 'OTHER' }, later]);
  expect(await compareJobLogs(home, 'all', { after: ids[2] })).toMatchObject({
    documents: { before: ids[0] },
    steps: [],
    lines: [
      { only: 'before', page: 6, line: 1, text: 'TOTAL 12' },
      { only: 'after', text: 'TOTAL 13' },
    ],
  });
  await expect(compareJobLogs(home, 'all', { after: ids[0] })).rejects.toThrow('no earlier run of PAYROLL');
});

it('keeps failures and the newest runs of a group through a sweep, and a second changes nothing', async () => {
  const keep = [
    { when: { failed: true }, for: '7d' },
    { when: { group: 'FIN.AP' }, newest: 2, per: 'name' },
    { for: '2d' },
  ];
  const here = site({
    archive: { types: { joblog: { keep } } },
    reports: [{ name: 'logs', joblog: true, deliver: [ARCHIVE] }],
  });
  const runs = [{ codes: ['0008'] }, {}, {}, {}];
  for (const [at, run] of runs.entries())
    await here.run(printed({ ...run, id: `JOB0000${at}`, comments: inGroup('FIN.AP') }));
  const home = await here.home();
  expect([await sweepArchive(home), await sweepArchive(home)]).toMatchObject([
    { documents: 1 },
    { documents: 0 },
  ]);
  expect((await listJobLogs(home, 'all')).jobLogs.map(({ id }) => id)).toEqual([
    'JOB00003',
    'JOB00002',
    'JOB00000',
  ]);
});

it('wants job logs, and nothing else, under the type joblog', async () => {
  const mistake = (report: object) => site({ reports: [{ name: 'logs', ...report }] }).run(printed());
  await expect(mistake({ joblog: true, deliver: [{ archive: { type: 'logs' } }] })).rejects.toThrow(
    'type: joblog',
  );
  await expect(mistake({ deliver: [ARCHIVE] })).rejects.toThrow('joblog: true');
});

it('runs the example, whose failure is listed until it is shown', async () => {
  const [data, config] = [scratch(), join(ROOT, 'examples/job-logs')];
  const run = await fanfold([
    'run',
    join(config, 'PRINTER1.txt'),
    '--config',
    config,
    '--data',
    data,
    '--json',
  ]);
  expect(JSON.parse(run.stdout).jobs[0].state).toBe('done');
  const joblogs = (...args: string[]) => fanfold(['joblogs', ...args, '--data', data]);
  const [, row, ...rest] = (await joblogs('--unchecked')).stdout.trim().split('\n');
  expect([row, rest]).toEqual([
    expect.stringMatching(/APPOST +JOB04412 +2026-03-31 22:10:05 +SD37 +FIN.AP/),
    [],
  ]);
  const documented = /```text\n(APPOST.*?)```/s.exec(
    readFileSync(join(ROOT, 'docs/job-logs.md'), 'utf8'),
  )![1]!;
  expect((await joblogs('show', row!.split(' ')[0]!)).stdout).toContain(documented);
  expect(await joblogs('--unchecked')).toMatchObject({ stdout: '', code: 0 });
  expect(await joblogs('--code', 'S37')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not a code'),
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fanfold } from '../../support/fanfold.ts';
import { openPdf, pdfPages } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { site } from '../../support/site.ts';
import { jobOutput, printed } from './job-output.ts';

const FAILURES = { email: { to: 'ops@acme.example' }, when: 'joblog.failed' };
const NAMED = {
  file: {
    path: '{{ joblog.name }} {{ joblog.group }} {{ joblog.net }} {{ joblog.code }} {{ joblog.failed }}',
  },
};
const logs = (joblog: unknown, ...deliver: object[]) =>
  site({ reports: [{ name: 'logs', joblog, deliver }] });
const inGroup = (group: string) => [`//* AJMS GROUP=${group}`];

async function bookmarks(bytes: Uint8Array) {
  const pdf = await openPdf(bytes);
  const entries = (await pdf.getOutline()).flatMap((entry) => [entry, ...entry.items]);
  return Promise.all(
    entries.map(async ({ title, dest }) => `${title} ${(await pdf.getPageIndex(dest![0])) + 1}`),
  );
}

it('mails failures only, with the step table first in the mail and in the PDF', async () => {
  const here = logs(true, FAILURES);
  const long = Array.from({ length: 150 }, (_, at) => `//* NOTE ${at}`);
  const failing = {
    name: 'BILLING',
    id: 'JOB00413',
    codes: ['0000', '0000', 'SD37', 'FLUSH'],
    comments: long,
  };
  const job = await here.run([printed(), printed(failing)].join('\f'));
  expect(job).toMatchObject({
    state: 'done',
    documents: [{ key: 'PAYROLL-JOB00412' }, { key: 'BILLING-JOB00413' }],
  });

  const [mail, another] = await here.mails();
  expect(another).toBeUndefined();
  expect(mail!.subject).toBe('BILLING JOB00413 failed: SD37 (system abend)');
  expect(mail!.text).toMatch(
    /^BILLING .*\n\nSTEP .*\nSTEP1 .*\nSTEP2 .*\nSTEP3 +PROG3 +SD37.*\nSTEP4 .*not executed/,
  );
  const pdf = new Uint8Array(mail!.attachments[0]!.content as ArrayBuffer);
  const pages = await pdfPages(pdf);
  expect(pages[0]).toMatch(/^BILLING JOB00413 failed.*STEP4 PROG4 FLUSH not executed.*JESYSMSG 7 /s);
  expect(pages.join()).not.toContain('PAYROLL');
  expect(await bookmarks(pdf)).toEqual([
    'Summary 1',
    'JESMSGLG 3',
    'JESJCL 4',
    'JESYSMSG 7',
    'Output 1: TOTAL 12 8',
  ]);
  expect(pages[6]).toMatch(/^IEF142I/);
});

it('takes the last step or the highest, by the most specific policy', async () => {
  const policies = [
    { job: 'B', code: 'last' },
    { group: 'FIN.*', code: 'highest', maxOk: 'C0004' },
    { group: 'FIN.AP', code: 'highest', maxOk: 8 },
  ];
  const here = logs({ policies }, NAMED);
  const codes = ['0000', '0008', '0000'];
  const runs = [
    { name: 'A', codes },
    { name: 'B', codes, comments: inGroup('FIN.GL') },
    { name: 'C', codes, comments: inGroup('FIN.AP') },
  ];
  await here.run(runs.map(jobOutput).join('\f'));
  expect(here.files()).toEqual([
    'A $DEFAULT $DEFAULT C0000 false',
    'B FIN.GL $DEFAULT C0008 true',
    'C FIN.AP $DEFAULT C0008 false',
  ]);
});

it('lets the upload name the group and net, and holds a group that may not be claimed', async () => {
  const here = logs({ groups: 'FIN.*' }, NAMED);
  await here.run(jobOutput({ comments: inGroup('FIN.AP') }), 'a.txt', { group: 'fin.gl', net: 'NIGHT' });
  const held = await here.run(jobOutput({ comments: inGroup('HR') }));
  expect(held.documents[0]!.reason).toContain('PAYROLL claims the group HR');
  expect(here.files()).toEqual(['PAYROLL FIN.GL NIGHT C0000 false']);
});

it('holds pages that belong to no job, and leaves other spools to other reports', async () => {
  const here = logs(true, NAMED);
  const job = await here.run([printed(), 'SALARIES\n', printed({ name: 'NEXT', id: 'JOB00413' })].join('\f'));
  expect(job.pages).toMatchObject({ read: 13, used: 12, held: 1 });
  expect(job.documents[1]!.reason).toContain('belong to no job');
  expect(await here.run('SALARIES\n')).toMatchObject({
    state: 'unmatched',
    reason: expect.stringContaining('page 1 does not begin a job log'),
  });
});

it('reads one job that lost its form feeds, but holds two', async () => {
  const here = logs(true, NAMED);
  const flat = (text: string) => text.replaceAll('\f', '');
  await here.run(flat(printed({ codes: ['0008'] })));
  for (const write of [printed, jobOutput]) {
    const job = await here.run(flat(write() + write({ name: 'NEXT', id: 'JOB00413' })));
    expect(job.documents).toMatchObject([{ reason: expect.stringContaining('middle of a page') }]);
  }
  expect(here.files()).toEqual(['PAYROLL $DEFAULT $DEFAULT C0008 true']);
});

it.each([
  [{ joblog: { maxOk: 'S0C7' } }, /completion code/],
  [{ joblog: { code: 'worst' } }, /highest/],
  [{ joblog: true, split: { every: 1 } }, /Remove "split"/],
  [{ joblog: true, deliver: [{ ...FAILURES, when: 'joblog.faild' }] }, /failed/],
])('explains the mistake in %j', async (changes, advice) => {
  const here = site({ reports: [{ name: 'logs', deliver: [FAILURES], ...changes }] });
  await expect(here.run(jobOutput())).rejects.toThrow(advice);
});

it('inspect gives the job, and convert --job-log puts a summary before each', async () => {
  const cwd = scratch({
    'two.txt': [jobOutput({ codes: ['0008'] }), jobOutput({ name: 'NEXT' })].join('\f'),
  });
  expect(JSON.parse((await fanfold(['inspect', 'two.txt', '--json'], { cwd })).stdout)).toMatchObject({
    pages: 8,
    job: { name: 'PAYROLL', id: 'JOB00412', code: 'C0008', steps: [{ name: 'STEP1', code: 'C0008' }] },
    jobs: [{ pages: [1, 4] }, { name: 'NEXT', pages: [5, 8] }],
  });
  expect(await fanfold(['convert', 'two.txt', '--job-log'], { cwd })).toMatchObject({ code: 0 });
  const pdf = readFileSync(join(cwd, 'two.pdf'));
  expect((await pdfPages(pdf))[5]).toMatch(/^NEXT JOB00412 ended: C0000.*JESMSGLG 7 /s);
  expect((await bookmarks(pdf)).slice(6, 9)).toEqual([
    'NEXT JOB00412 ended: C0000 6',
    'Summary 6',
    'JESMSGLG 7',
  ]);
});

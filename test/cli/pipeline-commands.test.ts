import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fanfold } from '../support/fanfold.ts';
import { CORPUS, hasCorpus } from '../support/outside.ts';
import { CUSTOMERS, report, site, statements } from '../support/site.ts';

it('runs, shows what is held, and releases it once the table is corrected', async () => {
  const acme = site({}, { 'STMT.txt': statements('A', 'D') });
  const run = await acme.cli('run', 'STMT.txt', '--config', '.', '--json');
  expect(run.code).toBe(3);
  const [job] = JSON.parse(run.stdout).jobs;
  expect(job).toMatchObject({
    report: 'statements',
    state: 'held',
    pages: { read: 2, used: 1, excluded: 0, held: 1 },
    documents: [
      { key: 'A', pages: [1], deliveries: [{ channel: 'email', state: 'sent' }] },
      { key: 'D', pages: [2], deliveries: [{ channel: 'email', state: 'held', reason: expect.any(String) }] },
    ],
  });
  expect(run.stderr).toContain(`fanfold release ${job.id}`);
  expect((await acme.cli('status')).stdout).toMatch(new RegExp(`${job.id} .* held +statements`));
  expect((await acme.cli('status', job.id)).stdout).toMatch(/A email +sent/);
  expect(await acme.cli('release')).toMatchObject({ code: 2, stderr: expect.stringContaining(job.id) });

  acme.write('customers.csv', `${CUSTOMERS}D,di@d.example\n`);
  expect((await acme.cli('release', job.id)).code).toBe(0);
  expect(await acme.cli('run', 'STMT.txt', '--config', '.')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('duplicate'),
  });
  expect((await acme.cli('release', '--all')).code).toBe(0);
  expect(await acme.received()).toEqual(['ann@a.example: A-1', 'di@d.example: D-2']);
});

it('publishes and uploads with attributes, and the next run finishes that work', async () => {
  const acme = site({ reports: [report({ match: { formType: 'STM' } })] }, { 'STMT.txt': statements('A') });
  expect((await acme.cli('publish', '--config', '.')).stdout).toContain('Published version');
  expect((await acme.cli('publish', '--config', '.')).stdout).toContain('already the current one');
  expect((await acme.cli('check')).stdout).toContain('1 report, 1 table');
  expect((await acme.cli('upload', 'STMT.txt', '--attr', 'form-type=STM')).code).toBe(0);
  expect((await acme.cli('status')).stderr).toContain('Not yet taken in: 1 upload.');
  expect(await acme.mails()).toEqual([]);
  const { jobs } = JSON.parse((await acme.cli('run', '--config', '.', '--json')).stdout);
  expect(jobs).toMatchObject([{ state: 'done', attributes: { file: 'STMT', formType: 'STM' } }]);
  expect((await acme.cli('upload', 'STMT.txt', '--wait')).code).toBe(3);
});

it.each([
  [['run', 'empty.txt', '--config', '.'], 1, 'empty'],
  [['run', 'missing.txt', '--config', '.'], 1, 'missing.txt: no such file'],
  [['run', 'empty.txt', '--config', 'nowhere'], 2, 'fanfold.yaml: There is no such file'],
  [['run', 'empty.txt', '--config', '.', '--attr', 'formType'], 2, 'NAME=VALUE'],
  [['run', 'empty.txt'], 2, '--config'],
  [['status'], 2, 'holds no Fanfold data'],
  [['relaese'], 2, 'release'],
])('%j exits with %i', async (args, code, message) => {
  expect(await site({}, { 'empty.txt': '' }).cli(...args)).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  });
});

it.skipIf(!hasCorpus)('splits a real IDCAMS listing by page number, and mails each part', async () => {
  const deliver = [{ email: { to: 'page{{ number }}@acme.example' } }];
  const fields = { number: { line: 1, pattern: 'PAGE +(\\d+)' } };
  const acme = site({
    reports: [{ name: 'listcat', match: { text: 'IDCAMS' }, fields, split: { by: 'number' }, deliver }],
  });
  const run = await fanfold([
    'run',
    join(CORPUS, 'asa/idcams-listcat.txt'),
    '--config',
    acme.config,
    '--data',
    acme.data,
    '--json',
  ]);
  expect(JSON.parse(run.stdout).jobs[0].pages).toEqual({ read: 86, used: 86, excluded: 0, held: 0 });
  const mails = await acme.mails();
  expect(mails).toHaveLength(86);
  for (const { recipients, pages } of mails)
    expect(`page${/PAGE\s+(\d+)/.exec(pages.join())?.[1]}@acme.example`).toBe(recipients);
});

import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loadConfigFolder, publishConfig, statistics } from '../../../index.ts';
import { zipOf } from '../../input/reading/zip-archive.ts';
import { fanfold } from '../../support/fanfold.ts';
import { CUSTOMERS, report, site, statements } from '../../support/site.ts';

it('plans who would get which pages, and stores nothing', async () => {
  const acme = site({}, { 'STMT.txt': statements('A', 'A', 'D') });
  const { code, stdout } = await fanfold(['plan', 'STMT.txt', '--config', '.'], { cwd: acme.config });
  expect(stdout).toMatch(/A +1-2 +email +ann@a.example\nD +3 +held +customers.csv has no row/);
  expect([code, existsSync(acme.data)]).toEqual([3, false]);
});

it('plans a zip file, and ends as run would', async () => {
  const deliver = [{ email: { to: '{{ customer.email }}' }, group: true, hold: true }];
  const zip = zipOf({ 'ONE.txt': statements('A'), 'TWO.txt': statements('A') });
  const acme = site({ reports: [report({ deliver })] }, { 'day.zip': zip });
  const { code, stdout } = await fanfold(['plan', 'day.zip', '--config', '.'], { cwd: acme.config });
  expect(stdout).toMatch(/ONE.txt: .*ann@a.example \(held for review; grouped\)\nTWO.txt: .*duplicate\./s);
  expect(code).toBe(3);
});

it('warns in a plan of filters that share pages', async () => {
  const filters = { small: 'ACCOUNT:  100', large: 'ACCOUNT:  1001' };
  const deliver = Object.keys(filters).map((filter) => ({ filter, file: { path: `${filter}/` } }));
  const acme = site({ reports: [{ name: 'r', filters, deliver }] }, { S: statements('100', '1001') });
  const { stdout, stderr } = await fanfold(['plan', 'S', '--config', '.'], { cwd: acme.config });
  expect(stdout + stderr).toContain('"small" and "large" share pages, first page 2');
});

it('lists the documents whose recipients, pages or content a change would alter', async () => {
  const acme = site();
  await acme.run(statements('A', 'B', 'B', 'C'));
  const differences = async () => {
    const { jobs } = JSON.parse((await acme.cli('diff', '--config', '.', '--json')).stdout);
    return jobs[0].differences.map((one: object) => Object.values(one).slice(1).join(' | '));
  };
  expect(await differences()).toEqual([]);

  acme.write('customers.csv', CUSTOMERS.replace('ann@', 'anne@'));
  acme.change({ reports: [report({ exclude: [{ pages: 3 }], excludeLines: [{ contains: 'secret-C' }] })] });
  expect(await differences()).toEqual([
    'A | recipients | email ann@a.example | email anne@a.example',
    'B | pages | 2-3 | 2',
    'B | content',
    'C | content',
  ]);
  expect(await acme.mails()).toHaveLength(3);
});

it('keeps versions, rolls back, and refuses to publish over a newer one', async () => {
  const acme = site({}, { 'STMT.txt': statements('A') });
  const first = await acme.publish();
  acme.write('customers.csv', CUSTOMERS.replace('ann@', 'wrong@'));
  await acme.publish();
  acme.write('customers.csv', CUSTOMERS.replace('ann@', 'stale@'));
  await expect(
    publishConfig(await acme.home(), await loadConfigFolder(acme.config), { basedOn: first.version }),
  ).rejects.toThrow('after the one');

  expect((await acme.cli('publish', '--rollback')).stdout).toContain(first.version);
  expect(JSON.parse((await acme.cli('publish', '--list', '--json')).stdout).versions).toHaveLength(3);
  await acme.cli('upload', 'STMT.txt', '--wait');
  expect(await acme.received()).toEqual(['ann@a.example: A-1']);
});

it('makes a job of each member of a zip, and counts each report', async () => {
  const acme = site({ reports: [report({ match: { file: 'STMT*', formType: 'X' } })] });
  const zip = zipOf({
    'day/STMT1.txt': statements('A', 'D'),
    'STMT2.txt': statements('B'),
    'NOTES.txt': 'hello\n',
  });
  const jobs = await acme.runAll(zip, 'batch.zip', { formType: 'X' });
  expect(jobs.map(({ name, state }) => `${name} ${state}`).sort()).toEqual([
    'NOTES.txt unmatched',
    'STMT1.txt held',
    'STMT2.txt done',
    'batch.zip done',
  ]);
  expect(await statistics(await acme.home(), { report: 'statements' })).toMatchObject([
    { jobs: 2, states: { done: 1, held: 1 }, documents: 3, pages: { read: 3, used: 2, held: 1 } },
  ]);
});

it('sends nothing from a zip that is damaged', async () => {
  const zip = zipOf({ 'STMT1.txt': statements('A'), 'STMT2.txt': statements('B') });
  const acme = site();
  expect(await acme.runAll(zip.subarray(0, -30), 'batch.zip')).toMatchObject([
    { state: 'failed', reason: expect.stringContaining('batch.zip') },
  ]);
  expect(await acme.mails()).toEqual([]);
});

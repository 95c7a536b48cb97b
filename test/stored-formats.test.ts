import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DATA_FORMAT } from '../shared/ports/embedded/data-format.ts';
import type { JobSummary } from '../shared/services/status/job-view.ts';
import { listJobs } from '../shared/services/status/list-jobs.ts';
import { ROOT } from './support/fanfold.ts';
import { secretsIn, site } from './support/site.ts';

// Each fixture was written once, by scripts/write-data-fixture.ts, and must never be written again.
const FIXTURES = readdirSync(join(ROOT, 'test/fixtures')).filter((name) => name.startsWith('data-format-'));

it('keeps a fixture of the format that it writes', () => {
  expect(FIXTURES).toContain(`data-format-${DATA_FORMAT}`);
});

it.each(FIXTURES)('opens %s whole, and carries on its held, waiting and queued work', async (name) => {
  const acme = site();
  cpSync(join(ROOT, 'test/fixtures', name, 'config'), acme.config, { recursive: true });
  cpSync(join(ROOT, 'test/fixtures', name, 'data'), acme.data, { recursive: true });
  const shown = async (...args: string[]) => (await acme.cli(...args)).stdout;

  const [logs, january] = JSON.parse(await shown('status', '--json')).jobs;
  expect([logs.state, january.state, january.pages]).toEqual([
    'done',
    'held',
    { read: 4, used: 3, excluded: 0, held: 1 },
  ]);
  expect(await shown('verify')).toContain('4 documents and 2 originals: all intact');
  expect(await shown('joblogs')).toMatch(/APPOST .* SD37 .* failed/);
  expect(await shown('token', 'list')).toMatch(/erp +reader +statement/);
  expect(await shown('suppress', 'list')).toContain('gone@a.example');
  const [found] = JSON.parse(await shown('search', 'account=A', '--json')).documents;
  expect(await secretsIn((await acme.cli('archive', 'get', found.id, '-o', '-')).bytes)).toEqual([
    'A-1',
    'A-2',
  ]);
  expect(await shown('archive', 'find', found.id, 'secret-A-2')).toContain('secret-A-2');

  acme.write('customers.csv', 'account,email\nA,ann@a.example\nB,bob@b.example\nC,cy@c.example\n');
  await acme.cli('release', january.id, '--config', acme.config);
  await acme.cli('bundle', 'daily');
  expect(await acme.received()).toEqual([
    'ann@a.example: A-1 A-2',
    'bob@b.example: B-1',
    'bob@b.example: B-3',
    'cy@c.example: C-4',
  ]);
  expect(await secretsIn(acme.file('daily.pdf'))).toEqual(['A-1', 'A-2', 'B-3', 'C-4', 'B-1']);
  const { jobs } = JSON.parse(await shown('status', '--json'));
  expect(jobs.map(({ state }: { state: string }) => state)).toEqual(['done', 'done', 'done', 'done']);
});

it('gives the records of format 1, which have no codes, those that their states prove', async () => {
  const acme = site();
  cpSync(join(ROOT, 'test/fixtures/data-format-1/data'), acme.data, { recursive: true });
  const [, { id }] = (await listJobs(await acme.home())) as [JobSummary, JobSummary];
  const job = await acme.job(id);
  const shown = [job, ...job.documents.flatMap((document) => [document, ...document.deliveries])];
  const codes = new Set(shown.filter(({ reason }) => reason).map(({ state, code }) => `${state}: ${code}`));
  // Its words tell of a missing row, but words are never searched.
  expect(job.reason).toContain('has no row');
  expect([...codes].sort()).toEqual(['held: held', 'waiting: waits-for-group']);
});

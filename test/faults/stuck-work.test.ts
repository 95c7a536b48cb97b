import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { fanfold, ROOT } from '../support/fanfold.ts';
import { report, site, statements } from '../support/site.ts';
import { startSmtpServer } from '../support/smtp-server.ts';
import { start } from './month-end.ts';

const PLANTED = `--require ${JSON.stringify(join(ROOT, 'test/faults/endless-loop.cjs'))}`;
const deliver = [{ file: { path: '{{ account | upcase }}.pdf', exists: 'replace' } }];

function printRoom(bad: string[], changes: object = {}) {
  const here = site(
    { reports: [report({ lookup: {}, deliver })], ...changes },
    { 'before.txt': statements('A', 'B'), 'bad.txt': statements(...bad), 'after.txt': statements('C') },
  );
  const args = (...spools: string[]) => [
    'run',
    ...spools.map((name) => join(here.config, name)),
    ...['--config', here.config, '--data', here.data, '--json'],
  ];
  async function run(env: Record<string, string>, ...spools: string[]) {
    const { code, stdout, stderr } = await fanfold(args(...spools), {
      env: { NODE_OPTIONS: PLANTED, ...env },
    });
    expect(stdout, stderr).not.toBe('');
    return { code, jobs: Object.fromEntries(JSON.parse(stdout).jobs.map((job) => [job.name, job])) };
  }
  return { ...here, args, run };
}

it.each([
  ['SPIN', { FANFOLD_STUCK_SECONDS: '5' }, /made no progress for 5 s/],
  ['HOARD', { NODE_OPTIONS: `${PLANTED} --max-old-space-size=200` }, /ran out of memory/],
  ['WAIT', { FANFOLD_STEP_SECONDS: '10' }, /took more than 10 s/],
])('fails the job whose work never ends (%s), and the others go on', async (account, env, cause) => {
  const service = createServer((_, answer) => answer.end('{}')).listen(0, '127.0.0.1');
  onTestFinished(() => void service.close());
  await once(service, 'listening');
  const lookup = { customer: { url: `http://127.0.0.1:${service.address().port}/{{ account }}` } };
  const here = printRoom([account], { reports: [report({ lookup, deliver })] });
  const { code, jobs } = await here.run(env, 'before.txt', 'bad.txt', 'after.txt');
  expect(code).toBe(1);
  expect([jobs['before.txt'].state, jobs['after.txt'].state]).toEqual(['done', 'done']);
  expect(jobs['bad.txt'].state).toBe('failed');
  expect(JSON.stringify(jobs['bad.txt'].documents)).toMatch(cause);
  expect(here.files()).toEqual(['A.pdf', 'B.pdf', 'C.pdf']);

  expect(await here.run(env)).toEqual({ code: 0, jobs: {} });
  await here.release(jobs['bad.txt'].id);
  expect(here.files()).toContain(`${account}.pdf`);
});

it('fails the rest of a large job untried, once three of its batches never ended', async () => {
  const here = printRoom(Array.from({ length: 800 }, (_, index) => (index % 2 ? 'SPIN' : `${index}`)));
  const { jobs } = await here.run({ FANFOLD_STUCK_SECONDS: '5' }, 'bad.txt', 'after.txt');
  expect([jobs['bad.txt'].state, jobs['after.txt'].state]).toEqual(['failed', 'done']);
  const { read, used, held } = jobs['bad.txt'].pages;
  expect([read, used + held]).toEqual([800, 800]);
});

it('leaves no send of another job uncertain when it ends a thread', async () => {
  const server = await startSmtpServer();
  const email = { to: 'ann@a.example', subject: '{{ account | upcase }}' };
  const here = printRoom(['SPIN'], {
    smtp: { host: server.host, port: server.port },
    reports: [report({ lookup: {}, deliver: [{ email }] })],
  });
  here.write('before.txt', statements(...Array.from({ length: 150 }, (_, index) => `${index}`)));
  const { jobs } = await here.run({ FANFOLD_STUCK_SECONDS: '5' }, 'before.txt', 'bad.txt');
  expect([jobs['before.txt'].state, jobs['bad.txt'].state]).toEqual(['done', 'failed']);
  expect(server.mails).toHaveLength(150);
});

it('answers SIGTERM while work is stuck, and the next run takes that work up', async () => {
  const here = printRoom(['SPIN']);
  const SPIN_MARK = join(here.config, 'spinning');
  const running = start(here.args('bad.txt'), {
    NODE_OPTIONS: PLANTED,
    FANFOLD_STUCK_SECONDS: '9999',
    SPIN_MARK,
  });
  await vi.waitUntil(() => existsSync(SPIN_MARK), { timeout: 60_000 });
  running.child.kill('SIGTERM');
  const { code, stderr } = await running.ended();
  expect(stderr).toMatch(/Stopping after the work in hand.*stopped before all work was done/s);
  expect(code).toBe(3);
  await here.work();
  expect(here.files()).toEqual(['SPIN.pdf']);
});

it('answers SIGTERM while a batch is slow but alive, and the next run takes it up', async () => {
  // Each call is within its limit, and the batch would take over four minutes.
  const hooks = `import { writeFileSync } from 'node:fs';
    export default { values: { statements: { async slow() {
      if (process.env.SLOW_MARK) {
        writeFileSync(process.env.SLOW_MARK, '');
        await new Promise((resolve) => setTimeout(resolve, 3000));
      }
      return '-x';
    } } } };`;
  const deliver = [{ file: { path: '{{ account }}{{ hook.slow }}.txt' }, format: 'text' }];
  const keys = Array.from({ length: 90 }, (_, at) => `K${at}`);
  const here = site(
    { reports: [report({ lookup: {}, deliver })] },
    { 'hooks.ts': hooks, 'S.txt': statements(...keys) },
  );
  const SLOW_MARK = join(here.config, 'slow');
  const args = ['run', join(here.config, 'S.txt'), '--config', here.config, '--data', here.data];
  const running = start(args, { SLOW_MARK });
  await vi.waitUntil(() => existsSync(SLOW_MARK), { timeout: 60_000 });
  running.child.kill('SIGTERM');
  expect((await running.ended()).code).toBe(3);
  const next = await here.cli('run', '--config', '.');
  expect(next.code, next.stdout + next.stderr).toBe(0);
  expect(here.files()).toHaveLength(90);
});

it('gives every thread the hooks', async () => {
  const here = site(
    {
      reports: [
        report({ lookup: {}, deliver: [{ file: { path: '{{ account | twice }}.txt' }, format: 'text' }] }),
      ],
    },
    { 'hooks.ts': 'export default { functions: { twice: (value: string) => value + value } };' },
  );
  here.write(
    'many.txt',
    statements(...Array.from({ length: 3000 }, (_, index) => `${Math.floor(index / 10)}`)),
  );
  const { code, stdout } = await here.cli('run', 'many.txt', '--config', '.', '--threads', '2');
  expect(code, stdout).toBe(0);
  expect(here.files()).toHaveLength(300);
});

it('refuses a time limit that is no number', async () => {
  const { code, stderr } = await fanfold(printRoom(['A']).args(), { env: { FANFOLD_STUCK_SECONDS: '2m' } });
  expect([code, stderr]).toEqual([2, expect.stringContaining('FANFOLD_STUCK_SECONDS is "2m"')]);
});

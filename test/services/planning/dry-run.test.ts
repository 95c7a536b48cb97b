import { expect, it } from 'vitest';
import { loadConfigFolder, outlineSpool, remediesFor } from '../../../index.ts';
import { environmentSecrets } from '../../../shared/ports/embedded/environment-secrets.ts';
import { streamed } from '../../fuzz/target.ts';
import { zipOf } from '../../input/reading/zip-archive.ts';
import { fanfold } from '../../support/fanfold.ts';
import { report, site, statements } from '../../support/site.ts';
import { expectPlanToPredict } from './predictions.ts';

const email = { to: '{{ customer.email }}' };
const delivering = (...deliver: object[]) => ({ reports: [report({ deliver })] });

async function outline(folder: string, attributes = {}, mail?) {
  const spool = { name: 'S', attributes, read: () => streamed(Buffer.from(statements('A'))) };
  return outlineSpool(await loadConfigFolder(folder), spool, environmentSecrets(), undefined, mail);
}

it('sends an email that was too large once its first remedy is followed', async () => {
  const acme = site(delivering({ email: { ...email, maxSize: '1kB', oversize: 'hold' } }));
  const { id, code } = await acme.run(statements('A'));
  expect(remediesFor(code)[0]).toBe('change-rules');
  acme.change(delivering({ email }));
  expect((await acme.release(id, { current: true })).state).toBe('done');
  expect(await acme.mails()).toMatchObject([{ recipients: 'ann@a.example', pages: ['A-1'] }]);
});

it("goes by the home's own limit for email, and its address for links", async () => {
  const { config } = site();
  expect((await outline(config, {}, { maxBytes: 1000 })).jobs[0]!.code).toBe('limit-exceeded');
  const linking = { maxBytes: 1000, apiUrl: 'https://api.example' };
  expect((await outline(config, {}, linking)).jobs[0]!.state).toBe('done');
});

it('holds text that is appended to a PDF', async () => {
  const file = { path: 'all', exists: 'append' };
  const { config } = site(delivering({ file }, { file, format: 'text' }));
  const [job] = await expectPlanToPredict(config, 'S', statements('A'));
  expect(job.documents[0].deliveries.map(({ state }) => state)).toEqual(['sent', 'held']);
});

it.each([
  ['a\\b\t.txt', 'a_b_.txt'],
  [`${'é'.repeat(130)}.txt`, 'é'.repeat(120)],
])('cleans the name %j as a run does', async (name, cleaned) => {
  const { config } = site(
    delivering({ archive: { type: 'statement', keys: { cut: '{{ spool.file | size }}' } } }),
  );
  expect(await expectPlanToPredict(config, name, statements('A'))).toMatchObject([
    { name: cleaned, state: 'done' },
  ]);
});

it('refuses attributes past 2,000 bytes, as a run does', async () => {
  const acme = site();
  const title = (bytes: number) => ({ title: 'x'.repeat(bytes - 'title'.length) });
  expect((await outline(acme.config, title(2000))).jobs[0]!.state).toBe('done');
  await expect(outline(acme.config, title(2001))).rejects.toThrow('limit of 2000 bytes');
  await expect(acme.run(statements('A'), 'S', title(2001))).rejects.toThrow('limit of 2000 bytes');
});

it('names the members of a zip file, and the channel of a fallback', async () => {
  const otherwise = { file: { path: '{{ spool.file }}-print.pdf' }, group: true };
  const acme = site(
    { reports: [report({ match: { file: 'B' }, deliver: [{ email, otherwise }] })] },
    {
      'customers.csv': 'account,email\nA,ann@a.example\nB,\n',
      'all.zip': zipOf({
        'B.txt': statements('A'),
        'sub/B.txt': statements('B'),
        'again/B.txt': statements('B'),
        'sub/C.txt': 'hello\n',
      }),
    },
  );
  const run = (...args: string[]) => fanfold([...args, 'all.zip', '--config', '.'], { cwd: acme.config });
  const { stdout } = await run('plan');
  expect(stdout.match(/^\S.*?(?=: )/gm)).toEqual([
    'sub/C.txt',
    'B.txt',
    'sub/B.txt',
    'sub/B.txt (grouped)',
    'again/B.txt',
  ]);
  expect(stdout).toMatch(/^A +1 +email +ann@a.example$/m);
  expect(stdout.match(/email, otherwise file +B-print.pdf/g)).toHaveLength(2);
  const duplicate = 'duplicate. It has the same content as sub/B.txt, so nothing would be sent.';
  expect(stdout).toContain(duplicate);
  expect((await run('preview')).stderr).toContain(`again/B.txt is ${duplicate}`);
});

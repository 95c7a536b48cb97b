import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import readXlsx from 'read-excel-file/node';
import { expect, it, vi } from 'vitest';
import { freePort } from '../../localstack/free-port.ts';
import { writeDemoConfig } from '../../scripts/demo-config.ts';
import {
  afp,
  document,
  ebcdic,
  group,
  includeOverlay,
  overlay,
  page,
  tag,
  textAt,
} from '../input/afp/afp-writer.ts';
import { admgdf } from '../input/graphics/objects.ts';
import { GDF_SAMPLE } from '../input/graphics/samples.ts';
import { jobOutput } from '../split/job-logs/job-output.ts';
import { ROOT } from '../support/fanfold.ts';
import { hasTool } from '../support/outside.ts';
import { pdfPages } from '../support/read-pdf.ts';
import { readMail, report, settings } from '../support/site.ts';
import { blocksOf, example, PAGES } from './pages.ts';
import { runnableOf, terminal } from './terminal.ts';

type Files = Record<string, string | Uint8Array>;
type Terminal = ReturnType<typeof terminal>;

// Getting started has a test file of its own.
const walked: string[] = ['docs/getting-started.md'];
function walk(name: string, files: Files, steps: (shell: Terminal) => Promise<void>, tool = 'bash') {
  walked.push(name);
  it.skipIf(!hasTool(tool))(name, () => steps(terminal(name, files)));
}

const STATEMENTS = example('statements/STMT.txt');
const CUSTOMERS = example('statements/customers.csv').toString();
const RUN = 'fanfold run STMT.txt --config config --data data';
const HELD = 3;
const EMAIL = { email: { to: '{{ customer.email }}' } };
const ARCHIVE = { archive: { type: 'statement', keys: ['account'] } };
const billing = (changes: object = {}, customers = CUSTOMERS) => ({
  'STMT.txt': STATEMENTS,
  'config/customers.csv': customers,
  'config/fanfold.yaml': settings({ reports: [report({ deliver: [EMAIL, ARCHIVE] })], ...changes }),
});
const without = (...accounts: string[]) =>
  CUSTOMERS.replace(new RegExp(`^(${accounts.join('|')}),.*\n`, 'gm'), '');

const textOf = async (pdf: Uint8Array) => (await pdfPages(new Uint8Array(pdf))).join('\f');
const firstId = (output: string) => /\b[0-9a-z]{12,24}\b(?=\s)/.exec(output.replace(/^[A-Z ]+\n/, ''))![0];
const addressOf = (output: string) => /http:\/\/127\.0\.0\.1:\d+/.exec(output)![0];
const recipients = async ({ list, file }: Terminal) =>
  (await Promise.all(list('data/outbox').map((name) => readMail(file(`data/outbox/${name}`)))))
    .map((mail) => mail.recipients)
    .sort();
async function expectConsole(output: string) {
  expect(output).toMatch(/fanfold_\w+/);
  expect(await (await fetch(addressOf(output))).text()).toContain('<title>Fanfold');
}

walk('README.md', { 'REPORT.txt': STATEMENTS }, async ({ next, file }) => {
  await next();
  expect(await textOf(file('REPORT.pdf'))).toContain('Harbour Lane Bakery');
  await next();
  expect(await next()).toContain('4 documents');
  await expectConsole(await next());
});

walk('docs/drafting.md', { 'STMT.txt': STATEMENTS }, async ({ next, run, list, file }) => {
  await next();
  await next();
  const names = list('data/files').filter((name) => name.endsWith('.pdf'));
  expect([names.length, list('data/outbox')]).toEqual([4, []]);
  const first = await textOf(file(`data/files/${names[0]}`));
  expect(new Set(first.match(/(?<=ACCOUNT: +)\d+/g))).toEqual(new Set(['100234']));
  expect(await run('fanfold plan STMT.txt --config config')).toContain('102003');
});

walk(
  'docs/convert.md',
  {
    'STMT.txt': STATEMENTS,
    'PRINTER1.txt': example('job-logs/PRINTER1.txt'),
    'REPORT.bin': ebcdic('GRÜSSE AUS KÖLN\n', 273),
    'JOURNAL.bin': ebcdic('JOURNAL 1\n', 930),
  },
  async ({ next, file }) => {
    await next();
    await next();
    expect(await textOf(file('out.pdf'))).toBe(await textOf(file('STMT.pdf')));
    await next();
    expect(await textOf(file('PRINTER1.pdf'))).toContain('APPOST JOB04412 failed');
    expect(await next()).toContain('GRÜSSE AUS KÖLN');
    await next();
    expect(await textOf(file('out.pdf'))).toContain('Harbour Lane Bakery');
    await next({ 'NotoSansCJK-Regular.ttc': `${ROOT}fonts/NotoSansMono-Regular.ttf` });
    expect(await textOf(file('JOURNAL.pdf'))).toContain('JOURNAL 1');
  },
);

it('docs/input.md shows what inspect prints', async () => {
  const records = [
    '1STATEMENT OF ACCOUNT',
    '0ACCOUNT:  100234',
    '1STATEMENT OF ACCOUNT',
    '0ACCOUNT:  100587',
  ];
  const spool = ebcdic(records.map((record) => record.padEnd(133)).join(''), 37);
  const [command, ...shown] = blocksOf('docs/input.md', 'console')[0]!.split('\n');
  const output = await terminal('docs/input.md', { 'STMT.bin': spool }).run(command!.slice(2));
  for (const line of shown) expect(output).toContain(line.replace(/ \.\.\.$/, ''));
});

walk(
  'docs/outputs.md',
  {
    'STOCK.txt':
      'ITEM    NAME        QTY\n00101   BOLT         12\n00102   NUT           7\n00103   PIN          30\n',
  },
  async ({ next, file }) => {
    await next();
    expect((await readXlsx(file('stock.xlsx')))[0]!.data[1]).toEqual(['00101', 'BOLT', 12]);
  },
);

walk(
  'docs/afp.md',
  {
    'STMT.afp': afp(
      document(group('G', tag('ACCOUNT', '100234'), page(includeOverlay('O1HEAD'), textAt(72, 144, 'Due')))),
    ),
    'afp/O1HEAD': afp(overlay(textAt(72, 72, 'Acme'))),
  },
  async ({ next, run, file }) => {
    expect(await next()).toMatch(/ACCOUNT.*O1HEAD|O1HEAD.*ACCOUNT/s);
    await next();
    expect(await textOf(file('STMT.pdf'))).toMatch(/Acme.*Due/s);
    await run('fanfold convert STMT.afp', HELD);
  },
);

walk(
  'docs/afp-objects.md',
  { 'SALES.ADMGDF': admgdf(GDF_SAMPLE), 'chart.pif': GDF_SAMPLE },
  async ({ next, file }) => {
    await next();
    await next();
    for (const name of ['sales.pdf', 'chart.pdf']) expect(await textOf(file(name))).toContain('Jan');
  },
);

walk('docs/designs.md', {}, async ({ next, folder, list }) => {
  cpSync(join(ROOT, 'examples/invoices'), join(folder, 'examples/invoices'), { recursive: true });
  await next();
  await vi.waitFor(() => expect(list('preview').join()).toMatch(/204117.*204118/), 60_000);
});

walk('docs/designer.md', {}, async ({ next }) => expectConsole(await next()));

walk('docs/console.md', {}, async ({ next, folder }) => {
  writeDemoConfig(join(folder, '.local/demo/config'));
  await expectConsole(await next());
});

walk('docs/access.md', billing(), async ({ next, run }) => {
  await run('fanfold publish --config config --data data');
  await next();
  await next();
  const tokens = await next();
  expect(tokens).toMatch(/erp.*reader.*invoice/);
  expect(tokens).toMatch(/night-shift.*operator.*FIN\.\*/);
  expect(await next({ ID: /^(\S+) +erp/m.exec(tokens)![1]! })).toMatch(/revoked/i);
});

walk(
  'docs/api.md',
  billing({}, without('100234')),
  async (shell) => {
    const served = await shell.run('fanfold serve --config config --data data');
    await shell.next({ 'http://127.0.0.1:8080': addressOf(served), $TOKEN: /fanfold_\w+/.exec(served)![0] });
    const answer = async () => JSON.parse(await shell.next());
    const until = (query: string, text: string) =>
      vi.waitFor(async () => expect(await shell.run(`api '${query}'`)).toContain(text), {
        timeout: 60_000,
        interval: 200,
      });

    await answer();
    await until('jobs?state=held', 'STMT.txt');
    expect(await answer()).toMatchObject({ jobs: [{ name: 'STMT.txt', state: 'held' }] });
    expect(await answer()).not.toHaveProperty('error');
    expect(await answer()).not.toHaveProperty('error');
    await until('jobs?state=done', 'STMT.txt');
    expect(await answer()).toMatchObject({ documents: [{ keys: { account: '100234' } }] });
    expect(await recipients(shell)).toContain('ann@example.com');
    expect(JSON.parse(await shell.run("api 'jobs?limit=0'"))).toEqual(
      JSON.parse(blocksOf('docs/api.md', 'json')[1]!),
    );
  },
  'curl',
);

walk(
  'docs/archive.md',
  {
    ...billing(),
    'contract.docx': 'PK',
    'scans/7654321-ZED009-050324.PDF': example('invoices/assets/letterhead.pdf'),
  },
  async ({ next, run, file, list }) => {
    await run(RUN);
    await next({ '6f1c2a9e0b7d4c35a8e1f204': firstId(await next()) });
    expect(await textOf(file('100234.pdf'))).toContain('Harbour Lane Bakery');
    await next();
    await next();
    expect(list('scans/done')).toHaveLength(1);
    expect(await run('fanfold search day=2024-03-05 --data data')).toMatch(/7654321.*ZED009|ZED009.*7654321/);
  },
);

walk(
  'docs/retention.md',
  billing({ archive: { types: { statement: { keep: [{ newest: 1 }] } } } }),
  async ({ next, run }) => {
    await run(RUN);
    expect(await next()).toMatch(/3 documents/);
    await next();
    expect(await run('fanfold search --held --data data')).toContain('100234');
    await next();
    expect(await run('fanfold search --held --data data')).not.toContain('100234');
  },
);

walk(
  'docs/job-logs.md',
  {
    'PRINTER1.txt': example('job-logs/PRINTER1.txt'),
    'EARLIER.txt': jobOutput({
      name: 'APPOST',
      comments: ['//* AJMS GROUP=FIN.AP'],
      id: 'JOB04300',
      date: 'MONDAY,    30 MAR 2026',
    }),
    'config/fanfold.yaml': example('job-logs/fanfold.yaml'),
  },
  async ({ next, run, file }) => {
    expect(await next()).toMatch(/APPOST +JOB04412 +SD37/);
    await next();
    expect(await textOf(file('PRINTER1.pdf'))).toContain('APPOST JOB04412 failed');
    for (const name of ['EARLIER', 'PRINTER1'])
      await run(`fanfold run ${name}.txt --config config --data data`);
    const id = firstId(await next());
    expect(await next()).toContain(id);
    expect(await next()).toContain('SD37');
    expect(await next({ DOCUMENT: id })).toContain(blocksOf('docs/job-logs.md', 'text')[0]);
    await next({ 'DOCUMENT...': id });
    expect(await next({ DOCUMENT: id })).toContain('JOB04300');
  },
);

walk('docs/email.md', billing(), async ({ next, run }) => {
  await run('fanfold publish --config config --data data');
  expect(await next()).not.toContain('ann@');
  await next();
  expect(await run('fanfold suppress list --data data')).toMatch(/ann@a.example.*asked us to stop/);
  await next();
  expect(await run('fanfold suppress list --data data')).not.toContain('ann@');
});

walk('docs/operating.md', billing({}, without('100234', '100587')), async (shell) => {
  const { next, run, folder } = shell;
  const JOB = JSON.parse(await run(`${RUN} --json 2>/dev/null`, HELD)).jobs[0].id;
  writeFileSync(join(folder, 'config/customers.csv'), without('100587'));
  await next({ JOB }, HELD);
  expect(await recipients(shell)).toHaveLength(3);
  writeFileSync(join(folder, 'config/customers.csv'), CUSTOMERS);
  await next({ JOB, '--config DIR': '--config config' });
  expect(new Set(await recipients(shell)).size).toBe(4);
  expect(await next()).toMatch(/no dead letters/i);
  expect(await next()).toMatch(/no dead letters/i);
});

walk('docs/aws.md', {}, async ({ next, run, folder }) => {
  cpSync(join(ROOT, 'examples/statements'), join(folder, 'examples/statements'), { recursive: true });
  await next();
  await run('fanfold upload examples/statements/STMT.txt --attr formType=STMT --data data --wait');
  expect(await next()).toContain('STMT.txt');
});

walk(
  'docs/data.md',
  billing({ reports: [report({ deliver: [{ ...EMAIL, sendAt: '2999-01-01 07:00' }, ARCHIVE] })] }),
  async (shell) => {
    const { next, run, folder, list } = shell;
    await run(RUN);
    await next();
    rmSync(join(folder, 'data'), { recursive: true });
    await next();
    await next();
    expect(await next()).toMatch(/4 documents/);
    expect(await next()).toMatch(/held.*STMT.txt|STMT.txt.*held/);
    expect(list('data/outbox')).toEqual([]);
  },
  'tar',
);

const port = await freePort();
walk(
  'docs/intake.md',
  billing({ intake: { lpd: { port } } }),
  async (shell) => {
    await shell.run('fanfold serve --config config --data data');
    await shell.next({ 5515: `${port}` });
    await vi.waitFor(async () => expect(await recipients(shell)).toHaveLength(4), 60_000);
  },
  'rlpr',
);

it('walks every page that has commands', () => {
  expect(walked.toSorted()).toEqual(PAGES.filter((name) => runnableOf(name).length > 0).sort());
});

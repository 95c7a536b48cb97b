import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { zipOf } from '../input/reading/zip-archive.ts';
import { fanfold, MAIN } from '../support/fanfold.ts';
import { pdfPages } from '../support/read-pdf.ts';
import { scratch } from '../support/scratch.ts';
import { CUSTOMERS, report, settings, statements } from '../support/site.ts';

const saying = (value: string) => `elements:\n  - text: { value: "${value}", at: [20mm, 30mm] }\n`;

function folder(changes: object = {}, spool = statements('A', 'A', 'B', 'A')) {
  const cwd = scratch({
    'fanfold.yaml': settings({ reports: [report({ design: 'd', ...changes })] }),
    'customers.csv': `${CUSTOMERS}D,not an address\n`,
    'designs/d.yaml': saying('For {{ account }}'),
    'STMT.txt': spool,
  });
  return {
    cwd,
    preview: (...args: string[]) => fanfold(['preview', 'STMT.txt', '--config', '.', ...args], { cwd }),
    written: () => readdirSync(join(cwd, 'preview')).sort(),
    read: (name: string) => pdfPages(readFileSync(join(cwd, 'preview', name))),
  };
}

it('writes one PDF for each document, and nothing else', async () => {
  const { cwd, preview, written, read } = folder();
  const before = readdirSync(cwd);
  const { code, stderr } = await preview();
  expect([code, stderr]).toEqual([0, '3 PDFs written. Nothing was sent.\n']);
  expect(written()).toEqual(['A-2.pdf', 'A.pdf', 'B.pdf']);
  expect(await read('A.pdf')).toEqual(['For A', 'For A']);
  expect(readdirSync(cwd).sort()).toEqual([...before, 'preview'].sort());
});

it('says what would be held, and still draws what it can', async () => {
  const { preview, written } = folder({}, statements('A', 'D', 'Z'));
  const { code, stderr } = await preview();
  expect(code).toBe(3);
  expect(stderr).toMatch(/held: STMT.txt page 2: .*\nheld: STMT.txt page 3: /);
  expect(written()).toEqual(['A.pdf', 'D.pdf']);
});

it('draws the spools of a zip file, and tells of those that stop', async () => {
  const zip = zipOf({ 'ONE.txt': statements('A'), 'TWO.txt': statements('B'), 'EMPTY.txt': '' });
  const { preview, written } = folder({}, zip);
  const { code, stderr } = await preview();
  expect([code, written()]).toEqual([1, ['A.pdf', 'B.pdf']]);
  expect(stderr).toContain('EMPTY.txt would fail.');
});

it('tells of a group that would be held', async () => {
  const deliver = [{ email: { to: 'a@a.example' }, group: true, pdf: { passwordSecret: 'NOT_SET' } }];
  const { code, stderr } = await folder({ deliver }).preview();
  expect(code).toBe(3);
  expect(stderr).toMatch(/held: STMT.txt \(grouped\) pages 1-4: .*NOT_SET/);
});

it('adds a grid and a trace, for one key', async () => {
  const { preview, written, read } = folder();
  const { stdout } = await preview('--grid', '--trace', '--key', 'B');
  expect(stdout).toMatch(/d\.yaml:2:5 {2}text {2}\[20mm, 30mm\] [\d.]+mm x 4.2mm {2}For B/);
  expect(written()).toEqual(['B.pdf']);
  expect((await read('B.pdf'))[0]).toMatch(/For B.*290/s);
});

it('tells an unmatched spool, and draws it with a named report', async () => {
  const { preview, written } = folder({ match: { text: 'NEVER' } });
  expect(await preview()).toMatchObject({ code: 3, stderr: expect.stringContaining('--report') });
  expect(await preview('--report', 'statement')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"statements"?'),
  });
  expect((await preview('--report', 'statements', '--first', '1')).code).toBe(0);
  expect(written()).toEqual(['A.pdf']);
});

it('watches through a mistake to its correction', async () => {
  const { cwd, read } = folder();
  const child = spawn(process.execPath, [MAIN, 'preview', 'STMT.txt', '--config', '.', '--watch'], { cwd });
  onTestFinished(() => void child.kill());
  let said = '';
  child.stderr.on('data', (text) => {
    said += text;
  });
  const hears = (pattern: RegExp) => vi.waitFor(() => expect(said).toMatch(pattern), { timeout: 20_000 });
  await hears(/Waiting/);
  writeFileSync(join(cwd, 'designs/d.yaml'), saying('{{ acount }}'));
  await hears(/Did you mean "account"/);
  writeFileSync(join(cwd, 'designs/d.yaml'), saying('To {{ account }}'));
  await hears(/Did you mean.*3 PDFs written/s);
  expect(await read('B.pdf')).toEqual(['To B']);
  child.kill('SIGINT');
  await once(child, 'close');
});

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { report, secretsIn, site, statements } from '../../support/site.ts';
import { CLAIM, deliveriesOf, delivering, OUTCOME, readyToSend, type Site, withText } from './sending.ts';

function place(acme: Site, files: Record<string, string>) {
  mkdirSync(join(acme.data, 'files'), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(acme.data, 'files', name), text);
}
const writing = (exists?: string, path = '{{ account }}.pdf', rest = {}) =>
  delivering({ file: { path, exists }, ...rest });

describe('a name that is taken', () => {
  it('holds that delivery by default, and leaves the old file', async () => {
    const acme = writing();
    place(acme, { 'A.pdf': 'old' });
    const job = await acme.run(statements('A', 'B'));
    expect(deliveriesOf(job)).toMatchObject([
      { state: 'held', reason: expect.stringContaining('exists: unique') },
      { state: 'sent' },
    ]);
    expect(String(acme.file('A.pdf'))).toBe('old');
    rmSync(join(acme.data, 'files/A.pdf'));
    expect((await acme.release(job.id)).state).toBe('done');
    expect(await secretsIn(acme.file('A.pdf'))).toEqual(['A-1']);
  });

  it('is overwritten with replace', async () => {
    const acme = writing('replace');
    place(acme, { 'A.pdf': 'old' });
    await acme.run(statements('A'));
    expect(await secretsIn(acme.file('A.pdf'))).toEqual(['A-1']);
  });

  it('gives the highest suffix plus one with unique', async () => {
    const acme = writing('unique');
    place(acme, { 'A.pdf': '', 'A_1.pdf': '', 'A_7.pdf': '', 'A_9.txt': '', 'A_x.pdf': '' });
    await acme.run(statements('A'));
    expect(await secretsIn(acme.file('A_8.pdf'))).toEqual(['A-1']);
  });

  it('gives a returning key a file of its own with unique', async () => {
    const acme = writing('unique');
    await acme.run(statements('A', 'A', 'B', 'A'));
    expect(acme.files()).toEqual(['A.pdf', 'A_1.pdf', 'B.pdf']);
    expect(await secretsIn(acme.file('A.pdf'))).toEqual(['A-1', 'A-2']);
    expect(await secretsIn(acme.file('A_1.pdf'))).toEqual(['A-4']);
  });
});

describe('append', () => {
  it('merges PDFs across documents and jobs', async () => {
    const acme = writing('append', 'all.pdf');
    await acme.run(statements('A', 'B'));
    await acme.run(statements('C'));
    expect(await secretsIn(acme.file('all.pdf'))).toEqual(['A-1', 'B-2', 'C-1']);
  });

  it('loses nothing and repeats nothing when several workers append at once', async () => {
    const accounts = Array.from({ length: 60 }, (_, index) => `K${index}`);
    const deliver = [{ file: { path: 'all.txt', exists: 'append' }, format: 'text' }];
    const acme = site({ reports: [report({ lookup: undefined, deliver })] });
    expect((await acme.run(statements(...accounts))).state).toBe('done');
    const pages = String(acme.file('all.txt')).split('\f');
    expect(pages.map((page) => /secret-(\w+)/.exec(page)?.[1]).sort()).toEqual(accounts.sort());
  });

  it('keeps one line of headings in CSV, and refuses other headings', async () => {
    const extract = { rows: 'secret', columns: { code: { column: 1, length: 12 } } };
    const deliver = [{ file: { path: 'all.csv', exists: 'append' }, format: 'csv' }];
    const acme = site({ reports: [report({ extract, deliver })] });
    place(acme, { 'all.csv': '\ufeff"code"\r\nold' });
    await acme.run(statements('A', 'B'));
    expect(String(acme.file('all.csv'))).toBe('\ufeff"code"\r\nold\r\nsecret-A-1\r\nsecret-B-2\r\n');
    place(acme, { 'all.csv': 'other\r\n' });
    expect((await acme.run(statements('C'))).reason).toContain('its headings differ');
  });

  it('leaves a file that is no PDF alone, and holds a format that cannot be joined', async () => {
    const acme = writing('append', 'all.pdf');
    place(acme, { 'all.pdf': 'notes' });
    expect((await acme.run(statements('A'))).reason).toContain('is not a whole PDF');
    expect(String(acme.file('all.pdf'))).toBe('notes');
    const job = await writing('append', 'all.rtf', { format: 'rtf' }).run(statements('A'));
    expect(job.reason).toContain('Only pdf, text or csv can be appended');
  });
});

describe('after a crash', () => {
  it.each([
    ['fail', 'after', CLAIM],
    ['fail', 'before', OUTCOME],
    ['unique', 'before', OUTCOME],
    ['append', 'after', /"partition":"send#/],
    ['append', 'before', /"done":true/],
    ['append', 'before', OUTCOME],
  ] as const)('writes once with %s, where the worker died %s %s', async (exists, when, record) => {
    const acme = writing(exists);
    if (exists === 'unique') place(acme, { 'A.pdf': 'old' });
    const sending = await readyToSend(acme, statements('A'));
    await sending.die(when, record);
    expect(await sending.send()).toMatchObject([{ state: 'sent' }]);
    expect(acme.files()).toEqual(exists === 'unique' ? ['A.pdf', 'A_1.pdf'] : ['A.pdf']);
    expect(await secretsIn(acme.file(acme.files().at(-1)!))).toEqual(['A-1']);
  });

  it('does not append again though another job has appended since', async () => {
    const acme = writing('append', 'all.pdf');
    const sending = await readyToSend(acme, statements('A'));
    await sending.die('before', /"done":true/);
    await (await readyToSend(acme, statements('B'))).send();
    expect(await sending.send()).toMatchObject([{ state: 'sent' }]);
    expect(await secretsIn(acme.file('all.pdf'))).toEqual(['A-1', 'B-1']);
  });
});

it.each([
  ['A/B', 'A_B'],
  ['../../up', '____up'],
  ['C:\\x', 'C__x'],
])('keeps the field %s to one name', async (text, name) => {
  const acme = withText({ file: { path: 'out/{{ text }}.pdf' } });
  await acme.run(statements(text));
  expect(acme.files()).toEqual([`out/${name}.pdf`]);
});

import { describe, expect, it } from 'vitest';
import { cancelJob, closeBundleNow, readdressJob, releaseJob } from '../../../index.ts';
import { openPdf } from '../../support/read-pdf.ts';
import { report, secretsIn, site, statements } from '../../support/site.ts';
import { startSmtpServer } from '../../support/smtp-server.ts';

const email = { to: '{{ customer.email }}' };
const using = (changes: object, top = {}, files = {}) => site({ reports: [report(changes)], ...top }, files);

describe('a document whose pages name different recipients', () => {
  it.each([
    ['no split', undefined],
    ['a count that has slipped', { every: 3 }],
    ['a marker that is missing', { after: 'secret-B' }],
  ])('is held, with %s', async (_, split) => {
    const acme = using({ split });
    const job = await acme.run(statements('A', '', 'B'));
    expect(await acme.received()).toEqual([]);
    expect(job.reason).toMatch(/"account".* is "A", but "B" on page 3/);
  });

  it('is held where the address is on the page, or a filter takes both', async () => {
    const deliver = [{ filter: 'all', email: { to: '{{ to }}' } }];
    const acme = site({
      reports: [{ name: 'r', fields: { to: { after: 'ACCOUNT:' } }, filters: { all: 'secret' }, deliver }],
    });
    expect((await acme.run(statements('a@a.example', 'b@b.example'))).state).toBe('held');
    expect((await acme.run(statements('a@a.example', '', 'a@a.example'))).state).toBe('done');
    expect(await acme.mails()).toHaveLength(1);
  });

  it.each([
    { line: 3, column: 11, length: 6 },
    { after: 'ACCOUNT:' },
    { pattern: 'ACCOUNT: +(\\w+)', lines: 3 },
  ])('is held where lost form feeds put both on one page, with %j', async (account) => {
    const acme = using({ fields: { account } });
    const job = await acme.run(statements('A', 'B').replace('\f', ''));
    expect(job.reason).toContain('"B" on page 1, line 7');
    await acme.run(`${statements('C')}ACCOUNT:  C\nACCOUNT:  12.50\n  TO ACCOUNT:  B\n`);
    expect(await acme.received()).toEqual(['cy@c.example: C-1']);
  });

  it('goes on the word of a person, or of rules that name the page to read', async () => {
    const acme = using({ split: undefined });
    const [first, second] = [await acme.run(statements('A', 'B')), await acme.run(statements('B', 'C'))];
    expect((await acme.release(first.id)).state).toBe('held');
    await acme.release(first.id, { force: true });
    const fields = { account: { line: 3, column: 11, page: 'first' } };
    acme.change({ reports: [report({ split: undefined, fields })] });
    await acme.release(second.id, { current: true });
    expect(await acme.received()).toEqual(['ann@a.example: A-1 B-2', 'bob@b.example: B-1 C-2']);
  });
});

describe('a group', () => {
  it("gives each row its own document's values, and carries no heading into the next", async () => {
    const columns = {
      owner: { value: '{{ customer.email }}' },
      note: { after: 'NOTE:' },
      text: { column: 1, length: 10 },
    };
    const acme = using({
      extract: { rows: 'secret', columns },
      deliver: [{ file: { path: 'all.csv' }, format: 'csv', group: true }],
    });
    await acme.run(statements('A', 'B').replace('\n\n', '\nNOTE: late\n'));
    expect(acme.file('all.csv').toString().trim().split('\r\n')).toEqual([
      'owner,note,text',
      'ann@a.example,late,secret-A-1',
      'bob@b.example,,secret-B-2',
    ]);
  });

  it('keeps bookmarks on their own pages, past a slip and banners', async () => {
    const pdf = { bookmarks: { pattern: 'secret-(\\S+)' } };
    const acme = using({
      deliver: [{ file: { path: 'all.pdf' }, pdf, group: { slip: true, banners: true } }],
    });
    await acme.run(statements('A', 'A', 'B'));
    const outline = await (await openPdf(acme.file('all.pdf'))).getOutline();
    expect(outline.map(({ title, items }) => [title, ...items.map((item) => item.title)])).toEqual([
      ['Packing slip'],
      ['statements A', 'A-1', 'A-2'],
      ['statements B', 'B-3'],
    ]);
  });

  it.each([
    { webhook: { url: 'http://127.0.0.1/in', signingSecret: 'S', fields: { for: '{{ account }}' } } },
    { print: { printer: 'socket://127.0.0.1', copies: '{{ customer.copies }}' } },
  ])('never sends one document under the terms of another: %j', async (channel) => {
    const acme = using(
      { deliver: [{ ...channel, group: true }] },
      { testTo: 'test@acme.example' },
      { 'customers.csv': 'account,copies\nA,1\nB,2\n' },
    );
    await acme.run(statements('A', 'B', 'A'));
    expect(await acme.received()).toEqual(['test@acme.example: A-1 A-3', 'test@acme.example: B-2']);
  });

  it('keeps filters, excluded lines and bodies to their own recipients', async () => {
    const body = { email: { ...email, reportAs: 'body' }, format: 'text', group: true };
    const acme = using({
      filters: { odd: { pattern: 'secret-\\w-[135]' } },
      excludeLines: [{ contains: 'secret-A-3' }],
      deliver: [
        { ...body, filter: 'odd' },
        { file: { path: 'rest.pdf' }, filter: 'remainder', group: true },
      ],
    });
    await acme.run(statements('A', 'A', 'A', 'B', 'B'));
    const bodies = (await acme.mails()).map(
      ({ recipients, text }) => `${recipients} ${text?.match(/secret\S+/g)}`,
    );
    expect(bodies.sort()).toEqual(['ann@a.example secret-A-1', 'bob@b.example secret-B-5']);
    expect(await secretsIn(acme.file('rest.pdf'))).toEqual(['A-2', 'B-4']);
  });
});

it('sends a waiting member of a bundle once, after it is readdressed, and never after it is cancelled', async () => {
  const acme = using({ deliver: [{ email, bundle: 'daily' }] }, { bundles: { daily: {} } });
  const { id } = await acme.run(statements('A', 'B', 'A', 'C'));
  const home = await acme.home();
  await readdressJob(home, id, { documents: [3], to: 'new@a.example' });
  await cancelJob(home, id, { keys: ['C'] });
  for (let round = 0; round < 2; round++) {
    await acme.work();
    await closeBundleNow(home, 'daily');
    await acme.work();
    await releaseJob(home, id, { current: true });
  }
  expect(await acme.received()).toEqual(['ann@a.example: A-1', 'bob@b.example: B-2', 'new@a.example: A-3']);
});

it('keeps a test out of a live bundle', async () => {
  const deliver = [{ email, bundle: 'daily' }];
  const acme = using({ deliver }, { bundles: { daily: {} } });
  await acme.run(statements('A'));
  acme.change({ reports: [report({ deliver })], bundles: { daily: {} }, testTo: 'test@acme.example' });
  await acme.run(statements('B', 'A'));
  await closeBundleNow(await acme.home(), 'daily');
  await acme.work();
  expect(await acme.received()).toEqual([
    'ann@a.example: A-1',
    'test@acme.example: A-2',
    'test@acme.example: B-1',
  ]);
});

it.each([
  { exclude: [{ first: 1 }] },
  { excludeLines: [{ contains: 'secret-B' }] },
  { filters: { own: 'secret-A' } },
])('holds the original where %j leaves something out, also inside a PDF or zip', async (changes) => {
  const filter = 'filters' in changes ? 'own' : undefined;
  for (const output of [{ format: 'original', zip: true }, { pdf: { attach: [{ format: 'original' }] } }]) {
    const acme = site({
      reports: [{ name: 'r', ...changes, deliver: [{ email: { to: 'a@a.example' }, filter, ...output }] }],
    });
    expect((await acme.run(statements('B', 'A'))).state).toBe('held');
    expect(await acme.mails()).toEqual([]);
  }
});

it('keeps and ignores what a report without deliveries takes, and repeats only the delivery that failed', async () => {
  let down = true;
  const smtp = await startSmtpServer({ onRecipient: () => (down ? 554 : undefined) });
  const acme = site({
    smtp: { host: smtp.host, port: smtp.port },
    reports: [
      { name: 'system', match: { user: 'Q*' }, deliver: [] },
      report({ deliver: [{ file: { path: 'kept/', exists: 'unique' } }, { email }] }),
    ],
  });
  expect(await acme.run(statements('B'), 'S', { user: 'QSYSOPR' })).toMatchObject({
    state: 'done',
    pages: { read: 1, excluded: 1 },
    original: { size: statements('B').length },
  });
  const { id, state } = await acme.run(statements('A'), 'S', { user: 'ANN' });
  down = false;
  expect([state, (await acme.release(id)).state]).toEqual(['held', 'done']);
  expect([acme.files(), smtp.mails.length]).toEqual([['kept/A.pdf'], 1]);
});

it('holds XML whose excluded lines would empty its design', async () => {
  const design =
    'fields: { name: { path: name } }\nelements: [{ text: { value: "{{ name }}", at: [50, 50] } }]';
  const deliver = [{ file: { path: 'out/' } }];
  const acme = site(
    { reports: [{ name: 'r', design: 'x', excludeLines: [{ contains: 'pin' }], deliver }] },
    { 'designs/x.yaml': design },
  );
  expect((await acme.run('<a><name>Ann</name><pin>1</pin></a>')).reason).toContain('nothing to read by path');
});

it('splits by a label that moves about the page', async () => {
  const fields = { account: { after: 'Account:', offset: { columns: 9 }, length: 3 } };
  const acme = using({ fields, lookup: {}, deliver: [{ file: { path: 'out/' } }] });
  const job = await acme.run(`\n\n\nAccount: A17\n\f${'\n'.repeat(8)}   Account: A17\n\fAccount: B22\n`);
  expect(job.documents.map(({ key, pages }) => `${key} ${pages}`)).toEqual(['A17 1,2', 'B22 3']);
});

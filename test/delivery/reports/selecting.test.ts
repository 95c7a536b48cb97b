import { describe, expect, it } from 'vitest';
import { report, secretsIn, site, statements } from '../../support/site.ts';

const toFiles = [{ file: { path: '{{ job.id }}/{{ document.number }}.pdf' } }];
const plain = (name: string, changes: object) => ({ name, deliver: toFiles, ...changes });
const spool = (...pages: string[]) => pages.map((text, index) => `${text}\nsecret-${index + 1}\n`).join('\f');
const cut = async (changes: object, content: string) => {
  const job = await site({ reports: [plain('r', changes)] }).run(content);
  return { ...job, cuts: job.documents.map(({ pages }) => pages.join(' ')) };
};

describe('recognising', () => {
  it('takes the first report whose attributes all hold, and keeps what none claims', async () => {
    const acme = site({
      reports: [
        plain('TEST', { match: { queue: 'DEV' } }),
        plain('STOCK', { match: { program: ['STK?', 'X'], userData: '' } }),
      ],
    });
    const run = (program: string, queue: string, userData = '') =>
      acme.run(spool(program + queue + userData), 'S', { program, queue, userData });
    expect((await run('STK1', 'DEV')).report).toBe('TEST');
    expect((await run('STK1', 'PROD')).report).toBe('STOCK');
    expect((await run('STK1', 'PROD', 'x')).state).toBe('unmatched');
    expect(await run('PAY9', 'PROD')).toMatchObject({ state: 'unmatched', documents: [] });
  });

  it('runs every report that says continue, and the fallback only when none matches', async () => {
    const match = { text: { contains: 'SALES', lines: '1-3', columns: '40-50' } };
    const acme = site({
      reports: [
        plain('rest', { fallback: true }),
        plain('one', { match, continue: true }),
        plain('two', { match }),
        plain('three', { match }),
      ],
    });
    const reports = async (content: string) =>
      (await acme.runAll(content)).map(({ report, state }) => `${report} ${state}`);
    expect(await reports(spool(`x\n${' '.repeat(49)}SALES`))).toEqual(['one done', 'two done']);
    expect(await reports(spool(`x\n${' '.repeat(50)}SALES`))).toEqual(['rest done']);
    expect(await reports(spool('x', `x\n${' '.repeat(49)}SALES`))).toEqual(['rest done']);
  });

  it('matches on the number of pages, the size and the format', async () => {
    const acme = site({
      reports: [
        plain('asa', { match: { format: 'asa' } }),
        plain('big', { match: { kilobytes: '2-' } }),
        plain('short', { match: { pages: '1-2' } }),
        plain('long', {}),
      ],
    });
    const inputs = [
      '1HEAD\n LINE\n0LINE\n1HEAD\n LINE\n',
      spool('word '.repeat(300)),
      spool('a', 'b'),
      spool('a', 'b', 'c'),
    ];
    const found = [];
    for (const input of inputs) found.push((await acme.run(input)).report);
    expect(found).toEqual(['asa', 'big', 'short', 'long']);
  });
});

describe('splitting', () => {
  it.each([
    [{ after: 'TOTAL DUE' }, ['a', 'TOTAL DUE', 'c', 'd', 'TOTAL DUE', 'f'], ['1 2', '3 4 5', '6']],
    [{ after: 'TOTAL DUE' }, ['a', 'TOTAL DUE', 'c', 'd', 'e', 'TOTAL DUE'], ['1 2', '3 4 5 6']],
    [{ before: { pattern: 'Page 1\\b' } }, ['Page 1', 'Page 10', 'Page 1'], ['1 2', '3']],
    [{ every: 2 }, ['a', 'b', 'c'], ['1 2', '3']],
    [{ every: 2, before: 'NEW' }, ['NEW', 'b', 'NEW', 'NEW'], ['1 2', '3', '4']],
  ])('by %j', async (split, pages, cuts) => {
    expect(await cut({ split }, spool(...pages))).toMatchObject({ state: 'done', cuts });
  });

  const fields = { branch: { after: 'B:', length: 1 }, account: { pattern: 'A:(\\w+)' } };
  it.each([false, true])(
    'by several fields never lets half a key join another document (group: %s)',
    async (group) => {
      const job = await cut(
        { fields, split: { by: ['branch', 'account'], blank: 'continue', group } },
        spool('B:1 A:x', 'B:1', 'B:2 A:x', 'B:3', 'nothing', 'B:3 A:y'),
      );
      expect(job.documents.map(({ key, pages, state }) => `${key} ${pages} ${state}`).sort()).toEqual([
        '1-x 1,2 done',
        '2-x 3 done',
        '3 4,5 held',
        '3-y 6 done',
      ]);
    },
  );

  it('groups equal keys, and mails one person twice for two keys', async () => {
    const acme = site(
      {
        reports: [
          report({
            split: { by: 'account', group: true },
            exclude: [{ when: { not: { field: 'account' } } }],
          }),
        ],
      },
      { 'customers.csv': 'account,email\nA,ann@a.example\nB,bob@b.example\nC,ann@a.example' },
    );
    expect((await acme.run(statements('A', 'B', 'A', 'C', 'B', ''))).pages).toEqual({
      read: 6,
      used: 5,
      excluded: 1,
      held: 0,
    });
    expect(await acme.received()).toEqual([
      'ann@a.example: A-1 A-3',
      'ann@a.example: C-4',
      'bob@b.example: B-2 B-5',
    ]);
  });

  it('adds up a field over a document and over the job', async () => {
    const amount = { after: 'Sum:', total: true };
    const deliver = [{ email: { to: 'a@a.example', subject: '{{ own }} of {{ all }}' } }];
    const acme = site({
      reports: [
        {
          name: 'r',
          fields: { own: amount, all: { ...amount, scope: 'job' } },
          split: { every: 2 },
          deliver,
        },
      ],
    });
    await acme.run(spool('Sum: 0.10', 'Sum: 0.20', 'Sum: 1,000.00-'));
    expect((await acme.mails()).map(({ subject }) => subject)).toEqual(['0.3 of -999.7', '-1000 of -999.7']);
    expect(await acme.run(spool('Sum: 1.00', 'Sum: n/a'))).toMatchObject({
      state: 'held',
      reason: expect.stringContaining('page 2 it is "n/a"'),
      pages: { held: 2 },
    });
  });
});

describe('excluding', () => {
  it('drops pages of the spool before splitting and of each document after it', async () => {
    const job = await cut(
      { exclude: [{ first: 1 }, { first: 1, of: 'document' }], split: { every: 3 } },
      spool(...'abcdefgh'),
    );
    expect(job).toMatchObject({
      state: 'done',
      cuts: ['3 4', '6 7', ''],
      pages: { read: 8, used: 4, excluded: 4, held: 0 },
    });
    expect(job.documents[2]?.deliveries).toMatchObject([{ state: 'omitted' }]);
  });

  it('applies a range and a mask before grouping', async () => {
    const acme = site({
      reports: [
        report({ pages: '2-5', exclude: [{ when: 'secret-B-3' }], split: { by: 'account', group: true } }),
      ],
    });
    const { id } = await acme.run(statements('A', 'A', 'B', 'A', 'B', 'C'));
    expect(await acme.received()).toEqual(['ann@a.example: A-2 A-4', 'bob@b.example: B-5']);
    expect((await acme.job(id)).audit?.find(({ event }) => event === 'split')?.detail).toContain(
      'excluded 3 pages (1, 3, 6)',
    );
  });

  it('counts the matching page, and takes the last', async () => {
    expect((await cut({ exclude: [{ when: 'X', count: 2 }, { last: 1 }] }, spool(...'aXbcd'))).cuts).toEqual([
      '1 4',
    ]);
    expect(await cut({ exclude: [{ pages: '1-' }] }, spool('a'))).toMatchObject({
      state: 'done',
      pages: { excluded: 1 },
    });
  });

  it('lets a routing sheet or line address a document, and then vanish', async () => {
    const deliver = [{ email: { to: '{{ to }}' } }];
    const changes = {
      fields: { to: { after: 'TO:' } },
      split: { before: 'TO:' },
      exclude: [{ first: 1, of: 'document' }],
      excludeLines: [
        { contains: 'PIN', count: 2 },
        { lines: 1, pages: 2 },
      ],
      deliver,
    };
    const acme = site({ reports: [plain('r', changes)] });
    await acme.run('TO: a@a.example\n\fone\nPIN\n1234\ntwo\n\fheading\nthree\n');
    expect((await acme.mails())[0]).toMatchObject({
      recipients: 'a@a.example',
      pages: ['one\ntwo', 'three'],
    });
  });

  it('blanks the heading lines of later pages, also where one of them is empty', async () => {
    const changes = {
      excludeLines: [{ lines: '1-3', pages: '2-' }],
      deliver: [{ email: { to: 'a@a.example' } }],
    };
    const acme = site({ reports: [plain('r', changes)] });
    await acme.run('title\n\nrule\none\n\ftitle\n\nrule\ntwo\n');
    expect((await acme.mails())[0].pages).toEqual(['title\nrule\none', 'two']);
  });
});

describe('filters', () => {
  const subscriber = (filter: string, more = {}) => ({
    name: filter,
    filter,
    file: { path: `${filter}.pdf` },
    ...more,
  });
  const filters = {
    east: {
      any: [
        { all: [{ contains: 'EAST', lines: 2, columns: 1 }, { not: 'VOID' }] },
        { contains: 'TOTAL', columns: 40 },
      ],
    },
    west: 'WEST',
  };
  const pages = spool('x\nEAST', 'VOID\nEAST', 'x\nWEST', `${'VOID'.padEnd(39)}TOTAL\nWEST`, 'x\neast');

  it('give each subscriber their pages, and the remainder the rest', async () => {
    const acme = site({
      reports: [{ name: 'r', filters, deliver: [subscriber('east'), subscriber('remainder')] }],
    });
    expect((await acme.run(pages)).pages).toEqual({ read: 5, used: 5, excluded: 0, held: 0 });
    expect(await secretsIn(acme.file('east.pdf'))).toEqual(['1', '4']);
    expect(await secretsIn(acme.file('remainder.pdf'))).toEqual(['2', '3', '5']);
  });

  it('count a shared page once, and hold the pages that nobody takes', async () => {
    const acme = site({
      reports: [{ name: 'r', filters, deliver: [subscriber('east'), subscriber('west')] }],
    });
    const job = await acme.run(pages);
    expect(job).toMatchObject({ state: 'held', pages: { read: 5, used: 3, excluded: 0, held: 2 } });
    expect(job.reason).toContain('pages 2, 5: No delivery takes these pages');
  });

  it("compare whole fields, and read a part's fields from its own pages alone", async () => {
    const fields = { branch: { after: 'Branch' }, to: { after: 'Mail' } };
    const deliver = ['small', 'large'].map((filter) => ({ name: filter, filter, email: { to: '{{ to }}' } }));
    const acme = site({
      reports: [
        {
          name: 'r',
          fields,
          filters: { small: { field: 'branch', is: '100' }, large: { field: 'branch', is: '>= 500' } },
          deliver,
        },
      ],
    });
    const job = await acme.run(spool('Branch 100  Mail a@a.example', 'Branch 1001'));
    expect(await acme.received()).toEqual(['a@a.example: 1']);
    expect(job.documents[1]).toMatchObject({ key: 'large', state: 'held' });
  });

  it('send nothing of a stream that cannot be read', async () => {
    const acme = site({
      reports: [{ name: 'r', filters, deliver: [subscriber('east'), subscriber('remainder')] }],
    });
    expect((await acme.run('\u001bE\u001b&l0O\u001b(s10HEAST payroll\r\n\f\u001bE')).state).toBe('failed');
    expect(acme.files()).toEqual([]);
  });
});

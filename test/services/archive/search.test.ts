import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { countingTable, fillArchive } from '../../../bench/archive-filling.ts';
import { parseCondition } from '../../../shared/delivery/archive/keys/conditions.ts';
import { getDocument } from '../../../shared/delivery/archive/reach.ts';
import { sortableNumber } from '../../../shared/delivery/archive/search/index-rows.ts';
import type { ArchiveQuery } from '../../../shared/delivery/archive/search/query.ts';
import type { Home } from '../../../shared/ports/home.ts';
import { findInArchive, findInDocument } from '../../../shared/services/archive/find-text.ts';
import { readLines } from '../../../shared/services/archive/read-text.ts';
import { searchArchive } from '../../../shared/services/archive/search/search.ts';
import { setClock } from '../../support/clock.ts';
import { archiveSite } from './archive.ts';

describe('search', () => {
  it('gives what a filter over all documents gives, newest first, at any page size', async () => {
    const { home } = await archiveSite();
    const all = await fillArchive(home.table, 150, (n) => ({
      type: n % 3 ? 'invoice' : 'order',
      keys: {
        number: String((n * 37) % 101),
        code: ['S0C7', 'SB37', 'sd37', 'C0000'][n % 4]!,
        ...(n % 5 && { total: `${(n % 7) - 3}.5` }),
      },
    }));
    const terms: [string, string, (value: string) => boolean][] = [
      ['number', '37', (v) => v === '37'],
      ['number', '3*', (v) => v.startsWith('3')],
      ['number', '9..20', (v) => +v >= 9 && +v <= 20],
      ['number', '1|2|74', (v) => ['1', '2', '74'].includes(v)],
      ['code', 's?37', (v) => v.endsWith('37')],
      ['code', 'c0000', (v) => v === 'C0000'],
      ['code', 'S0C7..SB37', (v) => ['S0C7', 'SB37'].includes(v)],
      ['total', '..-1.5', (v) => +v <= -1.5],
      ['total', '0..', (v) => +v >= 0],
    ];
    const cases = fc.record({
      chosen: fc.uniqueArray(fc.constantFrom(...terms), { selector: ([name]) => name }),
      limit: fc.constantFrom(1, 3, 25),
      first: fc.nat(100),
      granted: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ chosen, limit, first, granted }) => {
        const keys = Object.fromEntries(chosen.map(([name, text]) => [name, parseCondition(text)]));
        const grants = [
          { type: 'order' },
          { type: 'order', keys: { code: ['S0C7'] } },
          { type: 'invoice', keys: { code: ['SB37'] } },
        ];
        const query = { keys, limit, since: all[first]!.storedAt };
        const found: string[] = [];
        let after: string | undefined;
        do {
          const page = await searchArchive(home, granted ? grants : 'all', { ...query, after });
          expect(page.documents.length).toBeLessThanOrEqual(limit);
          found.push(...page.documents.map(({ id }) => id));
          after = page.next;
        } while (after);
        const wanted = all
          .slice(first)
          .filter((one) => !granted || one.type === 'order' || one.keys.code === 'SB37')
          .filter((one) =>
            chosen.every(([name, , holds]) => one.keys[name] !== undefined && holds(one.keys[name])),
          );
        expect(found).toEqual(wanted.map(({ id }) => id).reverse());
      }),
      { seed: 6, numRuns: 60 },
    );
  });

  it('sorts numbers as text in their own order', () => {
    const numbers = '-1000 -10.5 -10.25 -10 -1.1 -1 -0.05 0 0.001 1 1.5 9 10 100'.split(' ');
    expect(numbers.toReversed().sort((a, b) => (sortableNumber(a) < sortableNumber(b) ? -1 : 1))).toEqual(
      numbers,
    );
  });

  it('reads rows in proportion to the page, and goes on where no index helps', async () => {
    const { home } = await archiveSite();
    await fillArchive(home.table, 2500, (n) => ({
      type: 'invoice',
      keys: { number: String(n), region: 'north' },
      name: n ? 'x' : 'needle',
    }));
    const rowsFor = async (query: ArchiveQuery) => {
      const table = countingTable(home.table);
      const { documents } = await searchArchive({ ...home, table }, 'all', { limit: 10, ...query });
      return { found: documents.length, fewRows: table.rows < 100 };
    };
    expect(await rowsFor({})).toEqual({ found: 10, fewRows: true });
    expect(await rowsFor({ keys: { region: 'north', number: '7' } })).toEqual({ found: 1, fewRows: true });
    expect(await rowsFor({ keys: { number: { from: '5', to: '14' } } })).toEqual({
      found: 10,
      fewRows: true,
    });
    expect(await rowsFor({ keys: { region: { prefix: 'n' } } })).toEqual({ found: 10, fewRows: true });

    const first = await searchArchive(home, 'all', { description: 'needle' });
    expect(first.documents).toEqual([]);
    expect(
      (await searchArchive(home, 'all', { description: 'needle', after: first.next })).documents,
    ).toHaveLength(1);
  });

  it('takes a day in the time zone of the configuration', async () => {
    const at = await archiveSite({ timeZone: 'Asia/Kolkata' });
    setClock('2027-03-31T18:25:00Z');
    const before = await at.add('note', {});
    vi.setSystemTime('2027-03-31T18:30:00Z');
    const after = await at.add('note', {});
    expect(await at.search({ until: '2027-03-31' })).toEqual([before]);
    expect(await at.search({ since: '2027-04-01', until: '2027-04-01' })).toEqual([after]);
  });

  it.each<[ArchiveQuery, string]>([
    [{ keys: { numbr: '1' } }, 'key "numbr". Did you mean "number"?'],
    [{ keys: { constructor: '1' } as never }, 'key "constructor"'],
    [{ keys: { number: 'x' } }, 'The key "number" is "x"'],
    [{ keys: { number: { from: '20', to: '3' } } }, 'range of "number" ends before'],
    [{ value: 'x'.repeat(2000) }, 'the most is 200'],
    [{ since: '2027-02-30' }, '"since" is "2027-02-30"'],
    [{ after: 'nonsense' }, '"after"'],
    [{ limit: 501 }, '"limit"'],
  ])('names what is wrong with query %#', async (query, message) => {
    const { home } = await archiveSite({
      archive: { types: { invoice: { keys: { number: { type: 'number' } } } } },
    });
    await expect(searchArchive(home, 'all', query)).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringContaining(message),
    });
  });

  it('shows somebody without the grant no hit, no document and no name of a key', async () => {
    const at = await archiveSite();
    const payslip = await at.add('payslip', { employee: '7' });
    await at.add('invoice', { number: '7' });
    const reach = [{ type: 'invoice' }];
    expect(await at.search({ value: '7' }, reach)).toMatchObject([{ type: 'invoice' }]);
    expect(await at.search({ types: ['payslip'] }, reach)).toEqual([]);
    expect(await at.search({}, [])).toEqual([]);
    await expect(at.search({ keys: { employe: '7' } }, reach)).rejects.toThrow('Choose from: number.');
    await expect(getDocument(at.home, reach, payslip.id)).rejects.toMatchObject({ name: 'NoSuchDocument' });
  });
});

describe('text', () => {
  it('reads any window of 400,000 lines from a small part of the bytes', async () => {
    const at = await archiveSite();
    const text = Array.from({ length: 6667 }, (_, page) => ({
      lines: Array.from(
        { length: Math.min(60, 400_000 - page * 60) },
        (_, line) => `row ${page * 60 + line + 1}.`,
      ),
    }));
    const document = await at.add('log', {}, 'bytes', { text });
    let bytes = 0;
    const read: Home['objects']['read'] = (key, options) => {
      bytes += options?.range?.length ?? Number.POSITIVE_INFINITY;
      return at.home.objects.read(key, options);
    };
    const home = { ...at.home, objects: { read } } as Home;

    expect(await readLines(home, document, { from: 300_000, count: 2 })).toEqual([
      { number: 300_000, page: 5000, line: 60, text: 'row 300000.' },
      { number: 300_001, page: 5001, line: 1, text: 'row 300001.' },
    ]);
    expect(bytes).toBeLessThan(document.text!.directory.offset / 20);
    expect(await readLines(home, document, { page: 34, count: 1 })).toMatchObject([
      { number: 1981, line: 1 },
    ]);
    expect(await readLines(home, document, { from: 400_000 })).toMatchObject([{ page: 6667, line: 40 }]);
    expect(await readLines(home, document, { from: 400_001 })).toEqual([]);
    const found = await findInDocument(home, document, { text: 'ROW   2001', hits: 1 });
    expect(found).toEqual({
      hits: [{ number: 2001, page: 34, line: 21, column: 1, text: 'row 2001.' }],
      next: 20_010,
    });
  });

  it('finds text as it stands in a file as Windows saves it, and only within a window', async () => {
    const at = await archiveSite();
    await at.add('note', {}, Buffer.from('\uFEFFone\r\n\ftwo\r\nMüller (a.*)\r\n', 'utf16le'));
    const find = (query: ArchiveQuery) => findInArchive(at.home, 'all', query, { text: 'MÜLLER (a.*' });
    expect((await find({ since: '2000-01-01' })).documents[0]?.hits).toMatchObject([{ page: 2, line: 2 }]);
    await expect(find({})).rejects.toThrow('Say where to look');
  });
});

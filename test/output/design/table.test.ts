import { expect, it } from 'vitest';
import { expectNear, KEYED, render, spool } from './render.ts';

const items = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, at) => `i${from + at}`);
const footer = { text: { value: 'Page {{ page.number }} of {{ page.count }}', at: [10, 800] } };

/** Rows are 18 points high. */
function design(changes: object = {}, rows: object = {}) {
  const table = {
    rows: { lines: '2-', fields: { name: '1-6', amount: '7-16', kind: '17-' }, ...rows },
    at: [50, 100],
    bottom: 780,
    columns: [{ field: 'name', width: 100 }],
    ...changes,
  };
  return { elements: [{ table }] };
}
const row = (name: string, amount = '', kind = '') => name.padEnd(6) + amount.padStart(10) + kind;
const pagesOf = async (table: object, ...lines: string[]) =>
  (await render(table, spool(['A', ...lines]))).texts[0];

it('flows merged pages, keeps items together, repeats the header and ends with the trailer', async () => {
  const { elements } = design({
    rowsPerPage: 30,
    keepWithNext: 'row.number >= 29 and row.number < 32',
    columns: [{ heading: 'Item', field: 'name', width: 100 }],
    trailer: { cells: ['END'] },
  });
  const { texts } = await render(
    { elements: [{ copy: { lines: 1 } }, ...elements, footer] },
    spool(['B', ...items(1, 20)], ['A', ...items(1, 5)], ['B', ...items(21, 45)]),
    { report: { ...KEYED, split: { by: 'key', group: true } } },
  );
  expect(texts.sort()).toEqual([
    [`A Item ${items(1, 5).join(' ')} END Page 1 of 1`],
    [`B Item ${items(1, 28).join(' ')} Page 1 of 2`, `B Item ${items(29, 45).join(' ')} END Page 2 of 2`],
  ]);
});

it('carries totals forward, and places every band', async () => {
  const { sheets } = await render(
    design({
      bottom: 100 + 3 * 18,
      continueAt: 100 - 18,
      columns: [
        { field: 'name', width: 100 },
        { field: 'amount', width: 80, align: 'right' },
      ],
      totals: ['amount'],
      carriedForward: { cells: ['c/f {{ pageTotal.amount }}', '{{ runningTotal.amount }}'] },
      broughtForward: { cells: ['b/f', '{{ runningTotal.amount }}'] },
      trailer: { cells: ['all', '{{ documentTotal.amount }}'] },
    }),
    spool([
      'A',
      row('a', '0.10'),
      row('b', '0.20'),
      row('c', '1,000.00'),
      row('d', '0.05-'),
      row('e', '1.00'),
    ]),
  );
  expect(sheets.map(({ text }) => text)).toEqual([
    'a 0.10 b 0.20 c/f 0.30 0.30',
    'b/f 0.30 c 1,000.00 d 0.05- c/f 999.95 1000.25',
    'b/f 1000.25 e 1.00 all 1001.25',
  ]);
  const { find } = sheets[1]!;
  expectNear(find('c'), { x: 54, y: 100 + 3 + 9.05 });
  expectNear(find('0.05-'), { x: 226 - find('0.05-').width, y: 118 + 3 + 9.05 });
});

const grouped = (group: object, changes: object = {}) =>
  design({
    sort: ['kind', { by: 'amount', descending: true }],
    totals: ['amount'],
    group: {
      by: 'kind',
      heading: { cells: ['[{{ group.name }}'] },
      footing: { cells: ['{{ group.rows }}={{ groupTotal.amount }}]'] },
      ...group,
    },
    ...changes,
  });
const mixed = [row('a', '9', 'Y'), row('b', '5', 'X'), row('c', '10', 'Y'), row('d', '2-', 'Y')];

it('sorts numbers as numbers, and gives group subtotals', async () => {
  expect(await pagesOf(grouped({}), ...mixed)).toEqual(['[X b 1=5] [Y c a d 3=17]']);
});

it('summarises groups, starts them on new pages, or keeps them whole', async () => {
  expect(await pagesOf(grouped({ summary: true }), ...mixed)).toEqual(['[X 1=5] [Y 3=17]']);
  const whole = ['[X b 1=5]', '[Y c a d 3=17]'];
  expect(await pagesOf(grouped({ newPage: true }), ...mixed)).toEqual(whole);
  expect(await pagesOf(grouped({ keepTogether: true }, { rowsPerPage: 3 }), ...mixed)).toEqual(whole);
});

it('never leaves a heading at the foot of a page, or a subtotal alone at the top', async () => {
  expect(await pagesOf(grouped({}, { bottom: 100 + 4 * 18 }), ...mixed)).toEqual([
    '[X b 1=5]',
    '[Y c a',
    'd 3=17]',
  ]);
});

it('cuts rows that belong together only when no page could hold them', async () => {
  const table = design({ rowsPerPage: 2, keepTogether: '{{ row.kind }}' });
  const rows = [row('a'), row('b', '', 'K'), row('c', '', 'K'), row('d', '', 'K')];
  expect(await pagesOf(table, ...rows)).toEqual(['a', 'b c', 'd']);
});

it('breaks where a row asks, and takes a row along with the trailer', async () => {
  expect(await pagesOf(design({ breakBefore: 'row.name == "b"' }), 'a', 'b', 'c')).toEqual(['a', 'b c']);
  const table = design({ bottom: 100 + 3 * 18, trailer: { cells: ['END'] } });
  expect(await pagesOf(table, 'a', 'b', 'c')).toEqual(['a b', 'c END']);
});

it('puts a trailer at a fixed place', async () => {
  const { sheets } = await render(design({ trailer: { cells: ['END'], top: 700 } }), spool(['A', 'a']));
  expectNear(sheets[0]!.find('END'), { y: 700 + 3 + 9.05 });
});

it('joins continuation lines across pages, and lets a row have another look', async () => {
  const table = design(
    { columns: [{ field: 'kind', width: 100 }], variants: [{ when: 'row.name == "b"', cells: ['special'] }] },
    { continues: 'row.name == ""' },
  );
  const { sheets } = await render(
    table,
    spool(['A', row('a', '', 'one')], ['A', row('', '', 'two'), row('b', '', 'x')]),
  );
  const { find } = sheets[0]!;
  expectNear(find('two'), { y: find('one').y + 12 });
  expectNear(find('special'), { y: find('one').y + 30 });
});

it('drops blank lines at the top of a page', async () => {
  const { sheets } = await render(design({ rowsPerPage: 1 }, { blanks: 2 }), spool(['A', 'a', '', '', 'b']));
  expect(sheets.map(({ text }) => text)).toEqual(['a', 'b']);
  expectNear(sheets[1]!.find('b'), { y: sheets[0]!.find('a').y });
});

it('holds a document whose row fits no page, and warns of one with no rows', async () => {
  const { reasons, warnings } = await render(design({ row: { height: 700 } }), spool(['A', 'a'], ['B']), {
    report: KEYED,
  });
  expect(reasons).toEqual([expect.stringContaining('does not fit on a page of the table')]);
  expect(warnings).toEqual([expect.stringContaining('The table has no rows')]);
});

it('takes its rows from repeating XML elements', async () => {
  const rows = { path: 'line', fields: { id: '@id', price: 'price' } };
  const columns = [
    { field: 'id', width: 50 },
    { field: 'price', width: 50 },
  ];
  const { texts } = await render(
    design({
      rows,
      columns,
      rowsPerPage: 1,
      totals: ['price'],
      trailer: { cells: ['{{ documentTotal.price }}'] },
    }),
    '<order><line id="a"><price>1.50</price></line><line id="b"><price>2</price></line></order>',
    { report: { input: { format: 'xml' } } },
  );
  expect(texts).toEqual([['a 1.50', 'b 2 3.50']]);
});

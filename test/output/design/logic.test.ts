import { describe, expect, it } from 'vitest';
import { expectNear, KEYED, render, spool } from './render.ts';

const say = (value: string, y = 10) => ({ text: { value, at: [10, y] } });

describe('a loop', () => {
  const page = spool([
    ...Array(19).fill('head'),
    '  1 nut',
    '',
    '  2 bolt',
    'ABC no',
    '  3 pin',
    'TOT',
    '  4 late',
  ]);
  const loop = {
    rows: { lines: '20-', fields: { item: '1-3' }, where: 'row.item > 0', until: 'row.item == "TOT"' },
    at: [0, 29 * 12],
    elements: [{ copy: { columns: '5-' } }],
  };
  const lineOf = ({ y }: { y: number }) => Math.ceil(y / 12);

  it('copies the item lines, closes the gaps and stops at the total', async () => {
    const { items } = (await render({ elements: [{ loop }] }, page)).sheets[0]!;
    expect(items.map((item) => [item.text, lineOf(item)])).toEqual([
      ['nut', 30],
      ['bolt', 31],
      ['pin', 32],
    ]);
    expectNear(items[2]!, { x: 0, y: items[0]!.y + 24 });
  });

  it('can leave the gaps', async () => {
    const { items } = (await render({ elements: [{ loop: { ...loop, closeGaps: false } }] }, page))
      .sheets[0]!;
    expect(items.map(lineOf)).toEqual([30, 32, 34]);
  });

  it('starts after a marker, repeats a field and limits blank lines', async () => {
    const rows = { after: 'row.text == "--"', fields: { a: 1, b: '3-' }, repeat: ['a'], blanks: 1 };
    const elements = [{ loop: { rows, elements: [say('{{ row.a }}{{ row.b }}', 0)] } }];
    const { items } = (await render({ elements }, spool(['no', '--', 'X 1', '', '', '', '  2']))).sheets[0]!;
    expect(items.map((item) => [item.text, lineOf(item)])).toEqual([
      ['X1', 1],
      ['X2', 3],
    ]);
  });
});

it('keeps a variable for its document, a job field for all, and puts terms after the last page', async () => {
  const { texts } = await render(
    {
      fields: { marked: { after: 'CUST:' } },
      variables: { cust: '' },
      elements: [{ set: { cust: '{{ marked }}' }, when: 'marked' }, say('{{ company }}/{{ cust }}')],
      appendix: { elements: [say('terms')] },
    },
    spool(['A', 'CUST: Ann', 'CO: Acme'], ['A'], ['A'], ['B']),
    { report: { ...KEYED, fields: { ...KEYED.fields, company: { after: 'CO:', scope: 'job' } } } },
  );
  expect(texts).toEqual([
    ['Acme/Ann', 'Acme/Ann', 'Acme/Ann', 'terms'],
    ['Acme/', 'terms'],
  ]);
});

it('tells first, last, odd and even pages, with and, or and else', async () => {
  const elements = [
    { ...say('only'), when: 'page.first and page.last' },
    { ...say('end', 30), when: 'page.first or page.last', else: [say('middle', 30)] },
    { ...say('odd', 50), when: 'page.odd' },
    { ...say('even', 50), when: 'page.even' },
    { ...say('final', 70), when: 'document.last' },
  ];
  const { texts } = await render({ elements }, spool(['A'], ['A'], ['A'], ['B']), { report: KEYED });
  expect(texts).toEqual([['end odd', 'middle even', 'end odd'], ['only end odd final']]);
});

describe('totals', () => {
  const design = {
    variables: { here: { start: 0, scope: 'page' }, all: 0 },
    elements: [
      {
        loop: {
          rows: { lines: '2-' },
          elements: [{ add: { here: '{{ row.text }}', all: '{{ row.text }}' } }],
        },
      },
      say('{{ here }} {{ all }}'),
    ],
  };

  it('add host numbers exactly, for the page and the document', async () => {
    const pages = spool(['A', '0.10', '0.20'], ['A', '1,000.00', '5.05-', '1.00CR'], ['B', '7']);
    const { texts } = await render(design, pages, { report: KEYED });
    expect(texts).toEqual([['0.30 0.30', '993.95 994.25'], ['7 7']]);
  });

  it('follow the decimal mark of the spool', async () => {
    const { texts } = await render(design, spool(['A', '1.000', '0,125', '0,125']), {
      settings: { decimalMark: ',' },
    });
    expect(texts).toEqual([['1000.250 1000.250']]);
  });

  it('hold a document with an amount that is not a number', async () => {
    const { reasons, texts } = await render(design, spool(['A', '12.O0'], ['B', '1']), { report: KEYED });
    expect(reasons).toEqual([expect.stringMatching(/d.yaml:\d+:\d+: "12.O0" is not a number/)]);
    expect(texts).toEqual([['1 1']]);
  });
});

it('formats host numbers and dates', async () => {
  const value =
    "{{ a | format_number: 2 }} {{ b | round_down: 2 | format_number: 2, negative: 'trailing' }} {{ c | host_date: 'DMY' }} Sent {{ d }}?";
  const fields = { a: { line: 1 }, b: { line: 2 }, c: { line: 3 }, d: { line: 4 } };
  const { texts } = await render(
    { fields, elements: [say(value)] },
    spool(['1234.679', '1234.679-', '29/02/08', '42']),
    {
      settings: { decimalMark: '.' },
    },
  );
  expect(texts).toEqual([['1,234.68 1,234.67- 2008-02-29 Sent 42?']]);
});

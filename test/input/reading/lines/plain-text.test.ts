import { describe, expect, it } from 'vitest';
import { textAt } from '../../../../shared/page/model/grid.ts';
import { gridOf, read } from '../reading.ts';

const numbered = (count: number) => Array.from({ length: count }, (_, at) => `line ${at + 1}\n`).join('');
const depths = async (text: string, settings = {}) =>
  (await gridOf(text, settings)).map((page) => page.length);

describe('page breaks', () => {
  it('breaks at form feeds wherever they stand, and drops blank pages', async () => {
    expect(await gridOf('\fone\ftwo\n\f\f \n\n\f\nthree\n\f')).toEqual([['one'], ['two'], ['', 'three']]);
  });

  it('never cuts a page that the spool ends itself', async () => {
    expect(await depths(`${numbered(150)}\f${numbered(70)}`)).toEqual([150, 70]);
    expect(await depths(`\f${numbered(80)}`)).toEqual([80]);
    expect(await depths(`1TITLE\n${' line\n'.repeat(79)}`)).toEqual([80]);
  });

  it('cuts at 66 lines where the spool marks no pages', async () => {
    expect(await depths(numbered(140))).toEqual([66, 66, 8]);
    expect(await depths(`${numbered(140)}\f`)).toEqual([66, 66, 8]);
    expect(await depths(`\f${numbered(264)}`)).toEqual([66, 66, 66, 66]);
  });

  it('cuts at a page length as well as at form feeds, with no extra page where they meet', async () => {
    const { pages } = await read(`${numbered(3)}\f${numbered(4)}\fend`, { pageLength: 3 });
    expect(pages.map(({ lines }) => lines.length)).toEqual([3, 3, 1, 1]);
    expect(pages[0]!.form).toEqual({ lines: 3 });
  });

  it('breaks at repeating headings, with the lines above their page number', async () => {
    const page = (number: number) =>
      `ACME LTD  1/0${number}/25\nKunde ${number}   Seite ${number}\nsee Seite 2\n`;
    expect(await gridOf(`\n${page(1)}extra\n${page(2)}`)).toEqual([
      ['', 'ACME LTD  1/01/25', 'Kunde 1   Seite 1', 'see Seite 2', 'extra'],
      ['', 'ACME LTD  1/02/25', 'Kunde 2   Seite 2', 'see Seite 2'],
    ]);
  });

  it('finds a heading whose page number follows a name of any length', async () => {
    expect(await depths('Ann  Page 1\n  Page 2 has more\nRoberta  Page 1 of 1\nowes 7\n')).toEqual([2, 2]);
  });

  it("does not move one customer's line to the next customer's page", async () => {
    const { reasons } = await read('Covering note\nAnn   Page 1\nAnn owes 5\nBob   Page 2\nBob owes 7\n');
    expect(reasons.join()).toContain('after 66 lines');
  });
});

describe('overprint', () => {
  const first = async (text: string) => (await read(`${text}\n`)).pages[0];

  it.each(['NET PAY 5\rNET PAY', 'N\bNE\bET\bT P\bPA\bAY\bY 5', 'NET PAY\b\b\b\b\b\b\bNET PAY 5'])(
    'makes %j bold',
    async (text) => {
      expect(await first(text)).toEqual({
        lines: ['NET PAY 5'],
        styles: [{ line: 1, column: 1, length: 7, bold: true }],
      });
    },
  );

  it.each([
    'NET PAY 5\r_______',
    '_______\rNET PAY 5',
    '_\bN_\bE_\bT_\b _\bP_\bA_\bY 5',
    'N\b_E\b_T\b_ \b_P\b_A\b_Y\b_ 5',
  ])('underlines %j and keeps its blank a blank', async (text) => {
    expect(await first(text)).toEqual({
      lines: ['NET PAY 5'],
      styles: [{ line: 1, column: 1, length: 7, underline: true }],
    });
  });

  it('shows fields the first character in a cell, and still draws the second', async () => {
    expect(await first('100 EUR\r  /     paid')).toEqual({
      lines: ['100 EUR paid'],
      overstrikes: [{ line: 1, column: 3, text: '/' }],
    });
  });

  it('keeps underscores that meet no text', async () => {
    expect(await first('Sign:\r      ____')).toEqual({ lines: ['Sign: ____'] });
  });

  it('keeps the halves of a wide character together', async () => {
    expect(await first('a 本\r日本')).toMatchObject({
      lines: ['a 本\uFFFF'],
      overstrikes: [{ column: 1, text: '日\uFFFF' }],
    });
  });
});

describe('columns', () => {
  it('sets tabs every 8 columns', async () => {
    expect(await gridOf('\ta\tbcdefghi\tj\n')).toEqual([['        a       bcdefghi        j']]);
  });

  it('keeps a field in its column after wide, combined and invisible characters', async () => {
    const { pages } = await read('日本 X\ne\u0301\u200bé\u00a0  X\n😀\u3000 X\n');
    expect([1, 2, 3].map((line) => textAt(pages[0]!, line, 6, 1))).toEqual(['X', 'X', 'X']);
  });

  it('drops terminal colours', async () => {
    expect(await gridOf('\x1b[1;32m1TITLE\x1b[0m\n body\n')).toEqual([['TITLE', 'body']]);
  });

  it('reads a stray control as a blank and counts it, but not padding', async () => {
    const { grid, warnings } = await read('total\x07due\x01now\0\0\n\x1a');
    expect(grid).toEqual([['total due now']]);
    expect(warnings).toEqual([
      "Unknown control bytes were read as blanks. Found 2, the first on page 1: X'07', X'01'.",
    ]);
  });
});

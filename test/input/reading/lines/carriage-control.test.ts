import { describe, expect, it } from 'vitest';
import { bytesOf, gridOf, read, toEbcdic } from '../reading.ts';
import { variable } from '../spool-writers.ts';

const machine = (...records: [string, string][]) =>
  variable(records.map(([code, text]) => Buffer.concat([bytesOf(code), toEbcdic(text)])));

describe('ASA', () => {
  it('moves before it prints, with no empty first page', async () => {
    const { pages } = await read('1TOP\n one\n0two\n-three\n+three\n\n1NEXT\n');
    expect(pages).toEqual([
      {
        lines: ['TOP', 'one', '', 'two', '', '', 'three'],
        styles: [{ line: 7, column: 1, length: 5, bold: true }],
      },
      { lines: ['NEXT'] },
    ]);
  });

  it('puts the same text in column 1 as plain text does', async () => {
    expect(await gridOf('abcd', { format: 'text' })).toEqual([['abcd']]);
    expect(await gridOf(' abcd', { format: 'asa' })).toEqual([['abcd']]);
  });

  it('skips to channels, and to the next page when the line is passed', async () => {
    const grid = await gridOf('1A\n2B\n2C\nCD\n2E\n', {
      format: 'asa',
      channels: { 1: 2, 2: [5, 3], 12: 6 },
    });
    expect(grid).toEqual([
      ['', 'A', 'B', '', 'C', 'D'],
      ['', '', 'E'],
    ]);
  });

  it('moves one line for an unknown control or channel, and warns', async () => {
    const { grid, warnings } = await read('1A\n?B\n5C\n', { format: 'asa' });
    expect(grid).toEqual([['A', 'B', 'C']]);
    expect(warnings).toEqual([
      expect.stringMatching(/Unknown carriage.*"\?"/),
      expect.stringMatching(/--channels.*channel 5/),
    ]);
  });

  it('takes form feeds between joined files, and LF CR line ends', async () => {
    expect(await gridOf('1ONE\n\r a\n\r\f1TWO\n\r b\n\r\f')).toEqual([
      ['ONE', 'a'],
      ['TWO', 'b'],
    ]);
  });
});

describe('machine codes', () => {
  it('prints and then moves, or only moves', async () => {
    const spool = machine(
      ['8b', 'x'],
      ['01', 'A'],
      ['11', '  B'],
      ['19', 'C'],
      ['03', 'x'],
      ['0b', 'x'],
      ['89', 'D'],
      ['13', ''],
      ['09', 'E'],
    );
    expect(await read(spool)).toMatchObject({
      format: 'machine',
      grid: [
        ['A B', '', 'C', '', '', '', 'D'],
        ['', '', 'E'],
      ],
    });
  });

  it('skips to channels by the forms control buffer', async () => {
    const spool = machine(['91', 'A'], ['09', 'B'], ['e3', ''], ['09', 'C']);
    expect(await gridOf(spool, { channels: { 2: 3, 12: 6 } })).toEqual([['A', '', 'B', '', '', 'C']]);
  });

  it('prints a record with an unknown code, and warns', async () => {
    const { grid, warnings } = await read(machine(['77', 'A'], ['09', 'B']), {
      format: 'machine',
      encoding: 37,
    });
    expect([grid, warnings]).toEqual([[['A', 'B']], [expect.stringContaining("X'77'")]]);
  });

  it('refuses AFP records that first come after the sample', async () => {
    const spool = Buffer.concat([
      ...Array(2000).fill(machine(['09', 'A LINE'.padEnd(80)])),
      variable([bytesOf('5a 0010 d3abcc 000000')]),
    ]);
    await expect(read(spool)).rejects.toThrow('mixed with AFP records');
  });
});

describe('*PRTCTL', () => {
  it('skips and spaces before it prints, and starts a page at a line that is passed', async () => {
    const { format, pages } = await read('002 TOP\n   2two\n   0___\n006 six\n002 NEXT\n');
    expect(format).toBe('prtctl');
    expect(pages).toEqual([
      {
        lines: ['', 'TOP', '', 'two', '', 'six'],
        styles: [{ line: 4, column: 1, length: 3, underline: true }],
      },
      { lines: ['', 'NEXT'] },
    ]);
  });
});

describe('detection', () => {
  it.each([
    '100234 ACME\n100235 BETA\n',
    '100234 ACME\n   1 High St\n100235 BETA\n   2 Low St\n',
    '100234 ACME\n High St\n Leeds\n100235 BETA\n Low St\n York\n',
    '0001 first\n0002 second\n',
    '001 first\n002 second\n003 third\n',
    ' 8 eight\n 9 nine\n10 ten\n',
    '1 apples\n0 pears\n1 plums\n',
    '1. Scope\n   text\n   more\n2. Terms\n   text\n',
    '1   Widget\n    blue\n    small\n1   Gadget\n    red\n    big\n3   Sprocket\n    green\n',
    '1st floor\n  Sales\n',
    '   indented\n   all the way\n',
    ' one blank\n on each line\n',
    '- milk\n- eggs\n  fresh\n',
    '+10.00 credit\n-20.00 debit\n 30.00 total\n',
    '----------\n  Title\n----------\n',
    '01/02/2025 paid\n12/02/2025 due\n',
    '1A23 part\n1B24 part\n',
    '   1 one\n   2 two\n   3 three\n100 more\n',
    '\tall\n\ttabbed\n',
  ])('keeps the first column of %j', async (text) => {
    expect((await read(text)).format).toBe('text');
  });

  it.each([
    '1TITLE\n',
    '1PAGE ONE\n1PAGE TWO\n',
    '1      TITLE\n       body\n       more\n',
    '1 TITLE\n body\n',
    '101/31/25  REPORT\n 100234  5.00\n0100235  6.00\n',
    '1STATEMENT\n0100234\n0100235\n0100236\n',
    '1STATEMENT\n2Ann Lee\n3100.00\nC  end\n',
    ' before any page\n0Total\n',
    ' Total\n+_____\n',
    '1\n  heading\n  body\n1\n  heading\n  body\n',
    '1A\n B\n',
  ])('finds ASA in %j', async (text) => {
    expect((await read(text)).format).toBe('asa');
  });
});

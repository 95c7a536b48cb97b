import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { writeXlsx } from '../../../shared/output/exports/xlsx.ts';
import { fanfold, ROOT } from '../../support/fanfold.ts';
import { CORPUS, hasCorpus } from '../../support/outside.ts';
import { scratch } from '../../support/scratch.ts';
import { each, tryOutput } from '../formats/try-output.ts';

const HEADING = ['ITEMS         PAGE 1', 'ITEM   AMOUNT     DATE        NOTE'];
const pages = [
  { lines: [...HEADING, 'BRANCH: 01', '00042  1.234,50-  31/01/2024  =SUM(A1)'] },
  {
    lines: [
      ...HEADING,
      '00043       7,00  01/02/2024  a,"b" <c>',
      'BRANCH: 02',
      '00044  *********',
      'TOTAL  1.227,50-',
    ],
  },
];
const typed = {
  item: { column: 1, length: 5 },
  amount: { column: 8, length: 9, type: 'number', decimalMark: ',' },
  date: { column: 19, length: 10, format: 'DMY' },
};
const extract = {
  rows: { pattern: '^\\d{5}' },
  columns: { branch: { after: 'BRANCH:' }, ...typed, note: { column: 31 } },
};

describe('extracted rows', () => {
  it('have one header, leading zeros, signs and ISO dates', async () => {
    const given = { pages, extract: { skip: ['TOTAL', '***'], columns: typed } };
    expect((await tryOutput({ format: 'csv' }, given)).text).toBe(
      'item,amount,date\r\n00042,-1234.50,2024-01-31\r\n00043,7.00,2024-02-01\r\n',
    );
  });

  it('carry headings down, keep what does not parse with a warning, and hold no formula', async () => {
    const { text, warnings } = await tryOutput(
      { format: 'csv', csv: { delimiter: ';', header: false } },
      { pages, extract },
    );
    expect(parse(text, { delimiter: ';' })).toEqual([
      ['01', '00042', '-1234.50', '2024-01-31', "'=SUM(A1)"],
      ['01', '00043', '7.00', '2024-02-01', 'a,"b" <c>'],
      ['02', '00044', '*********', '', ''],
    ]);
    expect(warnings).toEqual([expect.stringContaining('"*********" on page 2, line 5')]);
  });

  it('are typed cells in a workbook, which is the same on a retry', async () => {
    const { bytes } = await tryOutput({ format: 'xlsx' }, { pages, extract });
    const [{ sheet, data }] = await readWorkbook(bytes);
    expect(sheet).toBe('pay_roll');
    expect(data[1]).toEqual(['01', '00042', -1234.5, new Date('2024-01-31'), '=SUM(A1)']);
    expect((await tryOutput({ format: 'xlsx' }, { pages, extract })).bytes).toEqual(bytes);
  });

  it('go on further sheets, and keep every digit of a long number', async () => {
    const rows = ['1', '2', '12345678901234567.89'].map((text) => [{ type: 'number', text }]);
    const table = { name: 'N', columns: [{ name: 'n', title: 'n', width: 5 }], batches: each([rows]) };
    expect(await readWorkbook(await buffer(writeXlsx(table, 3)))).toEqual([
      { sheet: 'N', data: [['n'], [1], [2]] },
      { sheet: 'N 2', data: [['n'], ['12345678901234567.89']] },
    ]);
  });

  it('are JSON and XML, with computed columns', async () => {
    const columns = { ...extract.columns, key: { value: '{{ company }}-{{ row.item }}' } };
    const given = { pages, extract: { ...extract, columns }, values: { company: 'X' } };
    expect(JSON.parse((await tryOutput({ format: 'json' }, given)).text)[0]).toEqual({
      ...{
        branch: '01',
        item: '00042',
        amount: -1234.5,
        date: '2024-01-31',
        note: '=SUM(A1)',
        key: 'X-00042',
      },
    });
    expect((await tryOutput({ format: 'xml' }, given)).text).toContain(
      '<note>a,&quot;b&quot; &lt;c&gt;</note>',
    );
  });
});

describe('convert guesses the columns', () => {
  const csvOf = async (file) => parse((await fanfold(['convert', file, '--to', 'csv'])).stdout);

  it('of a report with repeated headings', async () => {
    const spool = ['00042  1.234,50-  31/01/2024', '00043      7,00   01/02/2024']
      .map((row, page) => `STOCK LIST     PAGE ${page + 1}\n\nITEM     AMOUNT   DATE\n${row}\n`)
      .join('\f');
    expect(await csvOf(join(scratch({ 'a.txt': spool }), 'a.txt'))).toEqual([
      ['ITEM', 'AMOUNT', 'DATE'],
      ['00042', '-1234.50', '2024-01-31'],
      ['00043', '7.00', '2024-02-01'],
    ]);
  });

  it('for a workbook, by the name of the output', async () => {
    const output = join(scratch(), 'out.xlsx');
    const { stderr } = await fanfold(['convert', `${ROOT}examples/statements/STMT.txt`, '-o', output]);
    expect((await readWorkbook(readFileSync(output)))[0].data[0]).toContain('AMOUNT');
    expect(stderr).toContain('Left out');
  });

  it('or says that there are none', async () => {
    const { code, stderr } = await fanfold(['convert', '-', '--to', 'csv'], {
      input: 'Dear Sir,\nThank you.\n',
    });
    expect([code, stderr]).toEqual([1, expect.stringContaining('no lines stand in columns')]);
  });

  it.skipIf(!hasCorpus)('of a real IBM i listing', async () => {
    const [titles, first] = await csvOf(join(CORPUS, 'ibmi/dspsavf-analogi.txt'));
    expect(titles.slice(0, 5)).toEqual(['Object', 'Type', 'Owner', 'Size', 'Data']);
    expect(first).toEqual(['analog', '*SYMLNK', 'QDFTOWN', '4096', 'Yes', 'No']);
  });
});

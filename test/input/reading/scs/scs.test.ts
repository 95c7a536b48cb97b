import { describe, expect, it } from 'vitest';
import { textAt } from '../../../../shared/page/model/grid.ts';
import { gridOf, read } from '../reading.ts';
import { scs } from './scs-stream.ts';

describe('SCS', () => {
  it('moves to and by lines and columns, and starts a page at a line that is passed', async () => {
    const { format, grid } = await read(scs('<34c402><34c003>A<34c802>B<344c02>C<15>D<25>E<34c401><0d>F'));
    expect([format, grid]).toEqual(['scs', [['', '  A  B', '', '      C', 'D', ' E'], ['F']]]);
  });

  it('takes the form from the spool, and starts a line and a page at its edges', async () => {
    const { pages } = await read(scs('<2bc10204><2bc20202><2bc60209><2bd20429000f>ABCD<15>EFGHIJ<15>'));
    expect(pages.map(({ lines }) => lines)).toEqual([['ABCD', 'EFGHIJ']]);
    const small = await read(scs('<2bc60209><2bd20429000f><2bc10204><2bc20202>ABCD<15>EFGHIJ<15>'));
    const form = { lines: 2, columns: 4, linesPerInch: 8, charactersPerInch: 15 };
    expect(small.pages).toEqual([
      { lines: ['ABCD', 'EFGH'], form },
      { lines: ['IJ'], form },
    ]);
  });

  it('takes a page size in 1440ths of an inch', async () => {
    expect((await read(scs('<2bd206404a403de0>A'))).pages[0]!.form).toEqual({ lines: 66, columns: 132 });
  });

  it('keeps a field at its line and column when the pitch changes, and says where to draw it', async () => {
    const { pages } = await read(scs('AB<2bd20429000f>CD<15><2bc60209><34c00b>KEY<15>END<0c>NEXT'));
    expect(textAt(pages[0]!, 2, 11, 3)).toBe('KEY');
    expect(pages[0]!.runs).toEqual([
      { x: 0, y: 0, columnWidth: 7.2, lineHeight: 12, text: 'AB' },
      { x: 14.4, y: 0, columnWidth: 4.8, lineHeight: 12, text: 'CD' },
      { x: 48, y: 12, columnWidth: 4.8, lineHeight: 9, text: 'KEY' },
      { x: 0, y: 21, columnWidth: 4.8, lineHeight: 9, text: 'END' },
    ]);
    expect(pages[1]).toEqual({ lines: ['NEXT'], form: { linesPerInch: 8, charactersPerInch: 15 } });
  });

  it.each([
    ['controls', '<2bd1038a00>AB<2bd1038e00> <2bd4030a01>CD<2bd4020e>E'],
    ['3270 attributes', '<2841f8>AB<280000> <2841f4>CD<284100>E<15>'],
    ['overprint', 'AB CDE<0d>AB<34c004>_<16>__'],
  ])('makes bold and underline by %s', async (_, stream) => {
    expect((await read(scs(stream))).pages).toEqual([
      {
        lines: ['AB CDE'],
        styles: [
          { line: 1, column: 1, length: 2, bold: true },
          { line: 1, column: 4, length: 2, underline: true },
        ],
      },
    ]);
  });

  it('follows code page changes, and lets a setting replace only the first label', async () => {
    const stream = scs('<2bd1060102b90111><7c><2bd1060102b90118><7b><2bd1060102b90111><7c>');
    expect(await read(stream)).toMatchObject({ encoding: 'IBM-273', grid: [['§£§']], warnings: [] });
    expect(await gridOf(stream, { encoding: 37 })).toEqual([['@£@']]);
  });

  it('skips transparent data and unknown controls, and counts them', async () => {
    const { grid, warnings } = await read(
      scs('<2bc10284>A<35030c15c1>B<03021b45>C<2bd9040102c1>D<3b><00>E'),
      {},
      [1],
    );
    expect(grid).toEqual([['ABCDE']]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Transparent.*Found 2/),
      expect.stringMatching(/^Unknown SCS.*Found 2.*X'2BD90401', X'3B'/),
    ]);
  });

  it('names a spool that is all transparent data', async () => {
    await expect(read(scs('<03051b451b266c><03023041>'))).rejects.toThrow('only transparent data');
  });

  it.each(['34', '34c0', '2b', '2bd204', '2bd2042900', '3505c1'])(
    "gives the offset of the cut-off control X'%s'",
    async (tail) => {
      await expect(read(scs(`<2bc10284>AB<${tail}>`))).rejects.toThrow(
        'at byte offset 6: the file is cut off in the middle of an SCS',
      );
    },
  );
});

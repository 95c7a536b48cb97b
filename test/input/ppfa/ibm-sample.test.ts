import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { scanPdf } from '../../page/barcodes/scan.ts';
import { CORPUS, hasCorpus, hasTool } from '../../support/outside.ts';
import { print } from './print.ts';

const STATEMENT = [
  '1Dec 21, 2026 100234567',
  ' ANN LEE',
  ' 12 MILL LANE',
  ' SPRINGFIELD, OR 97477',
  '212/01  OPENING BALANCE                                     1,204.10',
  ' 12/04  CHECK 1041                        85.00             1,119.10',
  '012/15  DEPOSIT                                    500.00   1,619.10',
  '3Thank you for banking with us',
  '4Figures are in US dollars.',
  'C100234567',
  '',
].join('\n');

describe.skipIf(!hasCorpus)("IBM's sample", () => {
  const printed = () =>
    print(readFileSync(`${CORPUS}/ppfa/ACSAMP.ppfa`), STATEMENT.repeat(2), { format: 'asa' });

  test('prints each record where its source says, to half a point', async () => {
    const { texts, sheets, warnings } = await printed();
    expect([warnings, sheets.map(({ width, height }) => [width, height])]).toEqual([
      [],
      Array(2).fill([792, 612]),
    ]);
    // In inches on the logical page, which the form definition moves by 0.1.
    for (const [start, x, y, size] of [
      ['Date:', 8.1, 0.7, 12],
      ['Account:', 7.8, 0.9, 12],
      ['100234567', 8.7, 0.9, 12],
      ['SPRINGFIELD', 0.25, 1.5 + 2 / 6, 12],
      ['12/15', 1, 3 + 3 / 6, 12],
      ['Thank you', 1, 8, 16],
      ['Figures', 1, 8.25, 9],
    ] as const) {
      expect(
        texts[1]!.find(({ text }) => text.startsWith(start)),
        start,
      ).toMatchObject({
        x: expect.closeTo((x + 0.1) * 72, 0),
        y: expect.closeTo((y + 0.1) * 72, 0),
        size: expect.closeTo(size),
      });
    }
  });

  test.skipIf(!hasTool('pdftoppm'))('has a Data Matrix that scans, at its position', async () => {
    const [found] = await scanPdf((await printed()).pdf);
    expect(found).toMatchObject({ format: 'DataMatrix', text: '100234567' });
    const { x, y } = found!.position.topLeft;
    expect([(x * 72) / 300, (y * 72) / 300]).toEqual([
      expect.closeTo(10.1 * 72, 0),
      expect.closeTo(3.1 * 72, 0),
    ]);
  });
});

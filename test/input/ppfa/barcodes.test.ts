import { expect, test } from 'vitest';
import { scanPdf } from '../../page/barcodes/scan.ts';
import { hasTool } from '../../support/outside.ts';
import { print } from './print.ts';

const source = (barcode: string) =>
  `PAGEDEF A WIDTH 4 HEIGHT 3; PRINTLINE POSITION 0.5 1; FIELD LENGTH 20 BARCODE ${barcode} SUPPBLANKS;`;

test.skipIf(!hasTool('pdftoppm')).each([
  ['TYPE CODE39 RATIO 250 HRI OFF', 'AB-12', 'AB-12'],
  ['TYPE 17 MODWIDTH 17 HEIGHT 0.5 IN', 'Inv 1001', 'Inv 1001'],
  ['TYPE ITL2OF5 MOD 2', '1234567', '12345670'],
  ['TYPE EAN13', '400638133393', '4006381333931'],
  ['TYPE UPCE', '4210000526', expect.stringMatching(/04252614|042100005264/)],
  ['TYPE 2DQRCODE BCXPARMS E2A CP500 SIZE 29 ECLEV Q', 'pay 9.50', 'pay 9.50'],
  ['TYPE 2DMATRIX DIRECTION DOWN BCXPARMS SIZE 18 BY 18', 'A100234', 'A100234'],
  ['TYPE 2DPDF417 BCXPARMS SECLEV 2', 'parcel 7', 'parcel 7'],
])('%s scans', async (barcode, data, scanned) => {
  const [found] = await scanPdf((await print(source(barcode), `${data}\n`, { format: 'text' })).pdf);
  expect(found?.text).toEqual(scanned);
});

test.each([
  ['POSTNET', '12345'],
  ['US4STATE', '01234567094987654321'],
  ['RM4SCC MOD 1', '1231FZ13XHS'],
  ['MSI MOD 2', '1234'],
  ['IND2OF5 MOD 2', '1234'],
  ['CDB2OF7', 'A1234B'],
  ['2DMAXI', 'parcel'],
])('%s is drawn without complaint', async (type, data) => {
  const { sheets, warnings } = await print(source(`TYPE ${type}`), `${data}\n`, { format: 'text' });
  expect([JSON.stringify(sheets).match(/rectangle|move/g)!.length > 15, warnings]).toEqual([true, []]);
});

test('data that cannot be encoded holds the document', async () => {
  await expect(print(source('TYPE EAN13'), 'abc\n')).rejects.toMatchObject({
    name: 'Hold',
    message: expect.stringMatching(/^Line 1 .* a\.ppfa:1:/),
  });
});

import { describe, expect, it } from 'vitest';
import { drawBcoca } from '../../../shared/input/graphics/bcoca/draw-bcoca.ts';
import { colorName, hasCheckers, pdfOf, wordsOf } from '../../output/pdf/pdf-tools.ts';
import { scanDrawing } from '../../page/barcodes/scan.ts';
import { bcoca, bytes, ebcdic, shown } from './objects.ts';

const draw = (...args: Parameters<typeof bcoca>) => drawBcoca(bcoca(...args), () => undefined);
const ascii = (text: string) => Buffer.from(text, 'latin1');
const textOf = ({ operations }) => operations.flatMap((one) => one.text ?? []).join('');
/** The extent of the bars, in thousandths of an inch. */
function extentOf({ operations: [{ operations, transform }] }) {
  const reach = (start: number) => Math.max(...operations[0].path.map((bar) => bar[start] + bar[start + 2]));
  return [reach(1) * transform[0], reach(2) * transform[3]].map((points) => Math.round((points * 1000) / 72));
}

describe.skipIf(!hasCheckers)('BCOCA', () => {
  it.each([
    ['0101', '39OR93', '39OR93', '39OR93'],
    ['0102', '39OR93', '39OR93W', '39OR93W'],
    ['0300', '01234567890', '0012345678905', '012345678905'],
    ['0500', '4210000526', '0042100005264', '04252614'],
    ['0800', '2468123', '24681230', '24681230'],
    ['0900', '041234567890', '0412345678903', '0412345678903'],
    ['1701', '97812345678954321', '978123456789754321', '978123456789754321'],
    ['0c01', '5432106', '05432106', '05432106'],
    ['0c03', '1540014128876', '15400141288763', '15400141288763'],
    ['0d01', 'A34698735B', 'A34698735B', '34698735'],
    ['1102', 'ABC123abc@[^]|!', 'ABC123abc@[^]|!', 'ABC123abc@[^]|!'],
    [
      '1104',
      '±019061414100768710AB±15001230',
      '(01)90614141007687(10)AB(15)001230',
      '(01)90614141007687(10)AB(15)001230',
    ],
    ['2100', '39OR93dA', '39OR93a', '39OR93■A'],
    ['2400', '20012345678909', '(01)20012345678909', '(01)20012345678909'],
    ['2403', '20012345678909', '(01)20012345678909', '(01)20012345678909'],
    [
      '2411',
      '01988987654321063202012345',
      '(01)98898765432106(3202)012345',
      '(01)98898765432106(3202)012345',
    ],
    [
      '2413',
      '01988987654321063202012345',
      '(01)98898765432106(3202)012345',
      '(01)98898765432106(3202)012345',
    ],
  ])('type and modifier %s of %s scans as %s', async (type, data, scanned, readable) => {
    const picture = await draw(type, ebcdic(data), { module: '0a' });
    expect([picture.omissions, textOf(picture)]).toEqual([[], readable]);
    expect(
      (await scanDrawing(picture, { eanAddOnSymbol: type === '1701' ? 'Require' : 'Ignore' })).map(
        ({ text }) => text,
      ),
    ).toEqual([scanned]);
  });

  it.each([
    [
      'Data Matrix from EBCDIC',
      '1c00',
      bytes('80 0000 0000 0000 0000 00', ebcdic('Käse [^1]', 500)),
      'Käse [^1]',
    ],
    [
      'Data Matrix too small for its data',
      '1c00',
      bytes('00 000a 000a 0000 0000 00', ascii('a\\\\b and much more')),
      'a\\b and much more',
    ],
    ['GS1 Data Matrix', '1c00', bytes('00 0000 0000 0000 0000 80', ascii('10AB\x1d21X')), '(10)AB(21)X'],
    [
      'QR with an ECI',
      '2002',
      bytes('00 00 00 01 000000 0000', ascii('\\000026'), Buffer.from('€ 5')),
      '€ 5',
    ],
    ['QR that ignores escapes', '2002', bytes('40 00 05 03 000000 0000', ascii('C:\\000026')), 'C:\\000026'],
    ['QR from Japanese EBCDIC', '2002', bytes('80 05 00 01 000000 0000 c1 0e 4562 4566 48e7 0f'), 'A日本語'],
    ['PDF417', '1e00', bytes('80 03 ff 02 0000', ebcdic('Invoice 1234', 500)), 'Invoice 1234'],
    ['Aztec', '2603', bytes('00 00 ff ff 00 00 0000 00 00', ascii('AFP Consortium')), 'AFP Consortium'],
    ['MaxiCode', '1d00', bytes('00 04 0000 00', ascii('PARCEL 1')), 'PARCEL 1'],
  ])('%s scans', async (_, type, data, scanned) => {
    const picture = await draw(type, data, { module: '14' });
    expect(picture.omissions).toEqual([]);
    expect((await scanDrawing(picture)).map(({ text }) => text)).toEqual([scanned]);
  });

  it('sizes bars by the module, the ratio and the height, or to the width that is asked for', async () => {
    // Three characters of six narrow and three wide elements, and two gaps.
    expect(extentOf(await draw('0101', ebcdic('A'), { module: '0a', ratio: 225, height: 720 }))).toEqual([
      403, 500,
    ]);
    expect(extentOf(await draw('1102', ebcdic('AB'), { width: 2880 }))).toEqual([2000, 300]);
    expect(extentOf(await draw('1c00', bytes('00 0020 0008 0000 0000 00 41'), { module: '14' }))).toEqual([
      640, 160,
    ]);
  });

  it.each([
    ['1801', '123456789', 52, 125],
    ['2203', '0123456709498765432101234567891', 65, 150],
    ['1a00', 'SN34RD1A', 38, 175],
    ['1a01', '2500GG30250', 44, 175],
    ['1b00', '154-0023-3-16-4', 67, 175],
    ['1f03', '56439111ABA 9', 52, 175],
  ])('postal type %s has the bars of its standard', async (type, data, bars, height) => {
    const picture = await draw(type, ebcdic(data));
    expect([
      picture.omissions,
      picture.operations[0].operations[0].path.length,
      extentOf(picture)[1],
    ]).toEqual([[], bars, height]);
  });

  it('makes the check digits of MSI by the modifier', async () => {
    const bars = async (type: string, data: string) =>
      (await draw(type, ebcdic(data), { flags: '80' })).operations;
    // 80523 weighs 3*2 + 2*3 + 5*4 + 0*5 + 8*6 = 80, which leaves 3 by 11.
    expect(await bars('0202', '80523')).toEqual(await bars('0201', '805234'));
    expect(await bars('0205', '80523')).toEqual(await bars('0202', '805233'));
    expect(await bars('0207', '80523')).toEqual(await bars('0202', '805238'));
  });

  it('puts the bars at their origin in their colour, and the text where the flags say', async () => {
    const object = bcoca('0101', ebcdic('AB'), { flags: '50' });
    const descriptor = bytes(object.descriptor, '0f4e 00 01 00000000 08080800 0000ff');
    const picture = await drawBcoca({ ...object, descriptor }, () => undefined);
    const at = await shown(picture);
    expect([at(35.5, 40), at(36.4, 35.5), at(36.4, 36.5)].map(colorName)).toEqual(['white', 'white', 'blue']);
    const [word] = wordsOf(await pdfOf([picture]));
    expect([word.text, word.bottom < 36]).toEqual(['*AB*', true]);
    expect((await draw('0101', ebcdic('AB'), { flags: '04' })).operations).toMatchObject([
      { text: 'AB', x: 36, y: 36 },
    ]);
  });

  it.each([
    ['2300', ebcdic('1'), /type X'23' with modifier X'00', is not drawn/],
    ['0c01', ebcdic('12AB'), /cannot be encoded as interleaved2of5/],
    ['0900', ebcdic('12'), /cannot be encoded as ean13/],
    [
      '1c00',
      bytes('20 000a 000a 0000 0000 00', ascii('far too much for it')),
      /cannot be encoded as datamatrix/,
    ],
    ['2002', bytes('00 00 00 01 010255 0000 41'), /one of a linked set/],
  ])('names what it does not draw of type %s', async (type, data, omission) => {
    expect((await draw(type, data)).omissions).toEqual([expect.stringMatching(omission)]);
  });
});

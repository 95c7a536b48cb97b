import { beforeAll, describe, expect, it } from 'vitest';
import { Hold } from '../../../shared/base/faults/hold.ts';
import { barcodeSettingsSchema } from '../../../shared/page/barcodes/barcode-settings.ts';
import { drawBarcode, loadBarcodes } from '../../../shared/page/barcodes/draw-barcode.ts';
import { render } from '../../base/templates/try-template.ts';
import { hasTool } from '../../support/outside.ts';
import { scanDrawing } from './scan.ts';

const MM = 72 / 25.4;
const GS1 = '(01)04006381333931(10)AB12';
const draw = (settings, value, box = {}, warn = undefined) =>
  drawBarcode(barcodeSettingsSchema.parse(settings), value, { x: 0, y: 0, ...box }, warn);
const barsOf = (settings, value) => draw(settings, value).operations[1].operations[0].path;

beforeAll(loadBarcodes);

describe.skipIf(!hasTool('pdftoppm'))('a scanner reads from the page', () => {
  it.each([
    [{ type: 'code128', text: true, prefix: 'INV' }, ' 100234 ', 'INV100234'],
    [{ type: 'code128' }, 'Café^1'],
    [{ type: 'gs1-128' }, GS1],
    [{ type: 'code39', checkDigit: true }, 'AB', 'ABL'],
    [{ type: 'code39ext' }, 'Ab-1'],
    [{ type: 'code93' }, 'Test 93'],
    [{ type: 'codabar' }, '123456', 'A123456A'],
    [{ type: 'interleaved2of5', ratio: 2.5 }, '12345678'],
    [{ type: 'itf14' }, '1540014128876', '15400141288763'],
    [{ type: 'ean13' }, '400638133393', '4006381333931'],
    [{ type: 'ean13' }, '400638133393 51299', '400638133393151299'],
    [{ type: 'ean8' }, '9638507', '96385074'],
    [{ type: 'upca' }, '03600029145', '0036000291452'],
    [{ type: 'upce' }, '4210000526', '0042100005264'],
    [{ type: 'qrcode', errorLevel: 'H', size: 5 }, 'Ελλάδα ^ Москва 東京'],
    [{ type: 'gs1qrcode' }, GS1],
    [{ type: 'datamatrix', size: '16x48' }, 'Łódź 42'],
    [{ type: 'gs1datamatrix' }, GS1],
    [{ type: 'pdf417', columns: 4, errorLevel: 3 }, 'Größe 42'],
    [{ type: 'pdf417', compact: true }, 'Truncated symbol'],
    [{ type: 'azteccode' }, 'שלום'],
    [{ type: 'maxicode', mode: 4 }, 'Parcel 42'],
  ])('%j %s', async (settings, value, expected = value) => {
    const [found] = await scanDrawing(draw(settings, value), {
      eanAddOnSymbol: /^\d+ \d+$/.test(value) ? 'Require' : 'Ignore',
    });
    expect(found?.text).toBe(expected);
  });

  it('a SEPA payment in any alphabet', async () => {
    const payload = render(
      '{{ total | epc_payment: name: name, iban: "DE89 3704 0044 0532 0130 00", text: "Τιμολόγιο 7" }}',
      { total: '1.234,50', name: 'Αθηνά\nΑΕ' },
    );
    const [found] = await scanDrawing(draw({ type: 'epcqr' }, payload));
    expect(Buffer.from(found.bytes).toString()).toBe(
      'BCD\n002\n1\nSCT\n\nΑθηνά ΑΕ\nDE89370400440532013000\nEUR1234.50\n\n\nΤιμολόγιο 7',
    );
    expect([found.ecLevel, found.hasECI]).toEqual(['M', false]);
  });

  it('a QR-bill, through its cross, at 46 mm within 5 mm of margin', async () => {
    const payload = render(
      `{{ "1949.75" | swiss_payment: iban: "CH44 3199 9123 0008 8901 2", name: "Müller AG", postcode: 8001, town: "Zürich",
        reference: ("21000000000313947143000901" | add_check_digit: "swiss") }}`,
    );
    const drawn = draw({ type: 'swissqr' }, payload);
    const lines = Buffer.from((await scanDrawing(drawn))[0].bytes)
      .toString()
      .split('\n');
    expect(lines.length).toBe(31);
    expect([lines[5], lines[18], lines[19], ...lines.slice(27)]).toEqual([
      ...['Müller AG', '1949.75', 'CHF', 'QRR', '210000000003139471430009017', '', 'EPD'],
    ]);
    expect(drawn.width).toBeCloseTo(56 * MM);
  });
});

describe('bars that no scanner here reads match the published patterns', () => {
  /** Full, ascender, descender or tracker. */
  function states(type, value) {
    const bars = barsOf({ type }, value);
    const foot = Math.max(...bars.map(([, , y, , height]) => y + height));
    return bars
      .map(([, , y, , height]) => 'TDAF'[2 * Number(y < 0.1) + Number(y + height > foot - 0.1)])
      .join('');
  }
  const widths = (settings, value) =>
    barsOf(settings, value)
      .map(([, , , width]) => (width > 1 ? 'W' : 'n'))
      .join('');

  it.each([
    [
      'onecode',
      '0123456709498765432101234567891',
      'AADTFFDFTDADTAADAATFDTDDAAADDTDTTDAFADADDDTFFFDDTTTADFAAADFTDAADA',
    ],
    ['postnet', '12345', 'F DDDFF DDFDF DDFFD DFDDF DFDFD DFDFD F'],
    ['planet', '00000000001', `F ${'DDFFF'.repeat(10)} FFFDD DFDFF F`],
    ['kix', '01Z', 'TTFF TDAF FFTT'],
    ['royalmail', '0', 'A TTFF TTFF F'],
  ])('%s', (type, value, expected) => {
    expect(states(type, value)).toBe(expected.replaceAll(' ', ''));
  });

  it('Japan Post: start, the digits 1 and 2, and stop', () => {
    expect(states('japanpost', '1234567')).toMatch(/^FDFFTFDA.{57}DF$/);
  });

  it('Australia Post: start, format code 11, the digits 3 and 9, and stop', () => {
    expect(states('auspost', '1139987520')).toMatch(/^ATFAFAAFTF.{25}AT$/);
  });

  it('the 2 of 5 codes and MSI', () => {
    expect(widths({ type: 'industrial2of5' }, '17')).toBe('WWn' + 'WnnnW' + 'nnnWW' + 'WnW');
    expect(widths({ type: 'matrix2of5' }, '17')).toBe('Wnn' + 'WnW' + 'nnW' + 'Wnn');
    expect(widths({ type: 'msi', checkDigit: 'mod10' }, '1')).toBe('W' + 'nnnW' + 'Wnnn' + 'nn');
  });
});

describe('a barcode', () => {
  it('fills its box, quiet zones included', () => {
    const { width, height, operations } = draw({ type: 'code128' }, 'A', { width: 66, height: 30 });
    expect([width, height]).toEqual([66, 30]);
    expect(operations[1].transform).toEqual([1, 0, 0, 1, 10, 0]);
  });

  it('shows the check digit that it added', () => {
    const digits = draw({ type: 'ean13' }, '400638133393').operations.flatMap(({ text }) => text ?? []);
    expect(digits.join('')).toBe('4006381333931');
  });

  it.each([
    [{ type: 'ean13' }, '4006381333930', 'check digit'],
    [{ type: 'code39' }, 'abc', 'cannot be encoded as code39'],
    [{ type: 'code128' }, 'Москва', 'it has no "М"'],
    [{ type: 'code128' }, '  ', 'blank'],
    [{ type: 'gs1-128' }, '(01)04006381333930', 'checksum'],
    [{ type: 'qrcode', size: 1 }, 'x'.repeat(100), 'cannot be encoded'],
    [{ type: 'qrcode' }, '1'.repeat(8000), 'over 7089'],
    [{ type: 'epcqr' }, '12.50', 'epc_payment'],
    [{ type: 'code128', moduleWidth: '0.5mm' }, 'TOO LONG FOR THE BOX', 'needs 138mm'],
  ])('holds the document for %j', (settings, value, reason) => {
    expect(() => draw(settings, value, { width: 100 })).toThrow(Hold);
    expect(() => draw(settings, value, { width: 100 })).toThrow(reason);
  });

  it('refuses a setting of another symbology', () => {
    expect(() => draw({ type: 'code128', columns: 3 }, 'A')).toThrow('does not apply to code128');
  });
});

import { describe, expect, it } from 'vitest';
import { drawGdf } from '../../../shared/input/graphics/gdf/draw-gdf.ts';
import { isGdf } from '../../../shared/input/graphics/gdf/gdf-file.ts';
import { drawGoca } from '../../../shared/input/graphics/goca/draw-goca.ts';
import { loadStandardFont } from '../../../shared/page/drawing/load-standard-font.ts';
import { checkSyntax, colorName, hasCheckers, inkIn, pdfOf, wordsOf } from '../../output/pdf/pdf-tools.ts';
import { admgdf, bytes, ebcdic, field, gdf, goca, segment, shown } from './objects.ts';
import {
  area,
  box,
  call,
  customPattern,
  GDF_SAMPLE,
  GOCA_SAMPLE,
  gdfSegment,
  linearGradient,
  radialGradient,
  square,
} from './samples.ts';

const noFonts = () => undefined;
const draw = (...orders: (Buffer | string)[]) => drawGoca(goca([bytes(...orders)]), noFonts);
/** The colours at places given as the orders give them, with y growing upwards. */
async function colorsAt(picture, ...places: number[][]) {
  expect(picture.omissions).toEqual([]);
  const at = await shown(picture);
  return places.map(([x, y]) => colorName(at(x, 100 - y))).join(' ');
}
const inkOf = async (picture) => inkIn(await shown(picture), 0, 0, 199, 99);

describe.skipIf(!hasCheckers)('GOCA', () => {
  it('draws one of everything into a sound PDF', async () => {
    const picture = await drawGoca(GOCA_SAMPLE, noFonts);
    expect(picture).toMatchObject({ width: 200, height: 100, omissions: [] });
    expect(checkSyntax(await pdfOf([picture]))).toMatch(/No syntax/);
  });

  it.each([
    ['an ellipse', [field('22', 20, 10, 0, 0), area(field('c7', 100, 50, '0180'))], Math.PI * 30 * 15],
    ['a quarter circle', [area(field('e3', 100, 50, 100, 50, '2800', 0, 0, 90, 0))], (Math.PI * 1600) / 4],
    [
      'a box with round corners',
      [area(field('c0', '2000', 150, 80, 50, 20, 40))],
      6000 - 400 * (4 - Math.PI),
    ],
    ['a fillet', [area(field('c5', 100, 10, 140, 10, 140, 90, 100, 90))], (Math.PI * 1600) / 2],
    ['relative lines', [area(field('e1', 50, 20, '6400 003c 9c00'))], 6000],
    ['a line ten widths wide', ['190a 1a01', field('c1', 50, 50, 150, 50)], 600],
    ['a dashed line', ['190a 1a01 1802', field('c1', 10, 50, 154, 50)], 432],
  ])('inks the area of %s', async (_, orders, expected) => {
    expect((await inkOf(await draw(...orders))) / expected).toBeCloseTo(1, 1);
  });

  it('makes a hole of an inner figure, unless the area goes by winding', async () => {
    const figures = [box(10, 10, 90, 90), box(30, 30, 70, 70)];
    expect(await colorsAt(await draw('0a02', area(...figures)), [20, 20], [50, 50])).toBe('red white');
    expect(await colorsAt(await draw('0a02 68a0', ...figures, '6000'), [50, 50])).toBe('red');
  });

  it('fills in the colour that an area began with, and edges it in the later one', async () => {
    const picture = await draw('0a02 1908 68c0 0a01', box(10, 10, 90, 90), '6000');
    expect(await colorsAt(picture, [50, 50], [11, 50])).toBe('red blue');
  });

  it('takes defaults from the descriptor, anew for each segment but an appended one', async () => {
    const { descriptor } = goca([], field('21', '00 8000 8f 0004'));
    const [head, tail] = [square(40, 10).subarray(0, 7), square(40, 10).subarray(7)];
    const data = bytes(
      segment(bytes('0a02', square(10, 10), head)),
      segment(tail, '06'),
      segment(square(70, 10)),
      segment(square(100, 10), '80'),
    );
    const picture = await drawGoca({ descriptor, data }, noFonts);
    expect(await colorsAt(picture, [20, 20], [50, 20], [80, 20], [110, 20])).toBe('red red green white');
  });

  it('fills with gradients and patterns of its own', async () => {
    const whole = area(box(0, 0, 200, 100));
    const places = [
      [20, 50],
      [55, 50],
      [100, 50],
      [145, 50],
      [190, 50],
    ];
    expect(await colorsAt(await draw(linearGradient('0001'), '0801 2801', whole), ...places)).toBe(
      'white red green blue blue',
    );
    expect(
      await colorsAt(await draw(radialGradient(), '0801 2802', whole), [102, 50], [100, 85], [150, 50]),
    ).toBe('red blue white');
    expect(
      await colorsAt(await draw(customPattern(), '0a01 0802 2801', whole), [45, 45], [55, 45], [45, 55]),
    ).toBe('blue white white');
  });

  it('sets text in the mapped font, on its baseline and at its angle', async () => {
    const font = await loadStandardFont('Helvetica');
    const find = (id: number) =>
      id === 3 ? { font, size: 10, decode: (text) => text.toString() } : undefined;
    const orders = [
      '3803',
      field('c3', 20, 50, Buffer.from('Hill')),
      field('34', 0, 1),
      field('c3', 100, 20, Buffer.from('Hill')),
    ];
    const [flat, turned] = wordsOf(await pdfOf([await drawGoca(goca([bytes(...orders)]), find)])).sort(
      (a, b) => a.left - b.left,
    );
    expect([flat.left, flat.right, flat.bottom, turned.bottom, turned.top].map(Math.round)).toEqual([
      20, 34, 52, 80, 66,
    ]);
  });

  it('names an order that it does not know or cannot read, and a font that is not mapped, and draws the rest', async () => {
    const picture = await draw(
      'ee00',
      field('c1', 1, 2, 3),
      '3807',
      field('c3', 5, 5, 'c1'),
      square(50, 50),
      'c108 00',
    );
    expect(picture.omissions).toEqual([
      "its order X'C1' at offset 41 is cut short",
      "order X'EE' at offset 0: it is not known",
      "order X'C1' at offset 2: it is damaged or cut short",
      'it maps no font to its character set 7, which is drawn in Courier',
    ]);
    expect(colorName((await shown(picture))(60, 40))).toBe('black');
  });
});

describe.skipIf(!hasCheckers)('GDF', () => {
  it('draws called segments under their transforms, arcs through three points, and aligned text', async () => {
    const picture = drawGdf(GDF_SAMPLE);
    expect(await colorsAt(picture, [10, 20], [60, 75], [60, 85], [140, 78], [165, 75], [140, 45])).toBe(
      'white black white blue white white',
    );
    const words = wordsOf(await pdfOf([picture]));
    expect(words.map(({ text }) => text).sort()).toEqual(['1988', 'Feb', 'Jan', 'Umsätze']);
    expect([words[0].left, words[1].right].map(Math.round)).toEqual([64, 136]);
  });

  it('gives the same picture from an ADMGDF object, however its blocks count their length', () => {
    const orders = bytes(GDF_SAMPLE, Buffer.alloc(900), square(1, 1));
    for (const ownBytes of [0, 2]) expect(drawGdf(admgdf(orders, { ownBytes }))).toEqual(drawGdf(orders));
  });

  it("reads text in the object's code page, unless another is given", () => {
    const file = admgdf(gdf(field('c3', 0, 0, ebcdic('Öl', 273))), { codePage: 273 });
    expect([drawGdf(file).texts[0].text, drawGdf(file, 37).texts[0].text]).toEqual(['Öl', '\\l']);
  });

  it('reads floating-point coordinates, and fits a picture with no scale to a page', async () => {
    const [zero, half, one, two] = ['00000000', '40800000', '41100000', '41200000'];
    const picture = drawGdf(
      bytes(
        field('01', 4, zero, two, zero, one),
        area(field('c1', zero, zero, one, zero, one, half, zero, half)),
      ),
    );
    expect(picture).toMatchObject({ width: 720, height: 360, omissions: [] });
    const at = await shown(picture);
    expect([at(350, 190), at(370, 190), at(350, 170)].map(colorName)).toEqual(['black', 'white', 'white']);
  });

  it('restores pushed attributes, and honours defaults, windows, underpainting and what is hidden or moved', async () => {
    const picture = drawGdf(
      gdf(
        field('02', '0226 02 ff04'),
        gdfSegment(1, '5400', '4a02', square(0, 0), '3f00', square(20, 0), '0a01 0c03', square(30, 0)),
        gdfSegment(2, 'd400', square(60, 0)),
        gdfSegment(3, '5400', field('27', '0030', 0, 100), square(90, 0)),
        gdfSegment(4, '5400', square(0, 50)),
        field('53', 150, 0, 0, 4),
      ),
    );
    const places = [
      [10, 10],
      [35, 10],
      [45, 10],
      [70, 10],
      [95, 10],
      [105, 10],
      [10, 60],
      [160, 60],
    ];
    expect(await colorsAt(picture, ...places)).toBe('red green blue white green white white green');
  });

  it('stops at segments that call themselves, or that multiply without end', () => {
    expect(drawGdf(gdf(gdfSegment(1, '5400', call(1)))).omissions).toEqual([
      'its segments call each other over 16 deep, which is the limit',
    ]);
    const levels = Array.from({ length: 12 }, (_, id) =>
      gdfSegment(id + 1, id ? '5480' : '5400', ...Array(id < 11 ? 20 : 0).fill(call(id + 2))),
    );
    expect(drawGdf(gdf(...levels)).omissions).toEqual([
      'it has over 1 million drawing steps, which is the limit',
    ]);
  });

  it('is drawn from the graphics object of a composite document, whose window has no units', async () => {
    const [zero, one, two] = ['00000000', '41100000', '41200000'];
    const descriptor = field('f6', '0000 01 00', Buffer.alloc(12), zero, two, zero, one, Buffer.alloc(8));
    const orders = bytes(
      Buffer.alloc(0x10000),
      '0a02 6880',
      field('c1', zero, zero, one, zero, one, one),
      '6800',
    );
    const data = bytes(
      '700e 00000001 5400',
      orders.length & 0xffff,
      '00000000',
      1,
      orders,
      segment(bytes('6880', field('c1', one, zero, two, zero, two, one), '6800')),
    );
    const picture = await drawGoca({ descriptor, data }, noFonts);
    expect(picture).toMatchObject({ width: 720, height: 360, fillsArea: true, omissions: [] });
    const at = await shown(picture);
    expect([at(300, 300), at(60, 60), at(700, 300)].map(colorName)).toEqual(['red', 'white', 'black']);
  });

  it('counts the smallest image against the limit on pixels', () => {
    const image = bytes(field('d1', 1, 1, 0, 8, 1), '9201ff 9300');
    expect(drawGdf(gdf(Buffer.concat(Array(40_000).fill(image)))).omissions).toEqual([
      'it has over 40 million pixels, which is the limit',
    ]);
  });

  it('notices a file that is cut between two orders', () => {
    expect(drawGdf(GDF_SAMPLE.subarray(0, -2)).omissions).toEqual([
      'its last segment has no end, so it may be cut short',
    ]);
  });

  it('is known by its start', () => {
    const files = [
      GDF_SAMPLE,
      admgdf(GDF_SAMPLE),
      bytes('0203 090102 0202017e'),
      ebcdic('1REPORT'),
      bytes('01 c1c2c3 40404040'),
    ];
    expect(files.map(isGdf)).toEqual([true, true, true, false, false]);
  });
});

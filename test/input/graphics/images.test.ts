import { beforeAll, describe, expect, it } from 'vitest';
import { drawContainer } from '../../../shared/input/graphics/containers/draw-container.ts';
import { drawImImage } from '../../../shared/input/graphics/draw-im-image.ts';
import { drawIoca } from '../../../shared/input/graphics/ioca/draw-ioca.ts';
import { withBitsReversed } from '../../../shared/input/graphics/raster/bits.ts';
import { decodeFax } from '../../../shared/input/graphics/raster/decode-fax.ts';
import { colorName, pdfOf, sheetSaying, wordsOf } from '../../output/pdf/pdf-tools.ts';
import {
  bytes,
  difference,
  field,
  hasImageTools,
  imageData,
  imageSize,
  imagesIn,
  ioca,
  magick,
  shown,
  strip,
} from './objects.ts';

// ImageMagick's rose is 70 by 46, so its rows do not end on a byte.
const [COLUMNS, ROWS] = [70, 46];
const RGB = '960118 9b08 00 01 000000 080808';
const CMYK = '960120 9b09 00 04 000000 08080808 9805 04 08080808';
const BILEVEL = 'rose: -threshold 40% -type bilevel';
const FAX = '-define quantum:polarity=min-is-white';
const rose = (settings: string, data: Buffer, extra = '') =>
  ioca(COLUMNS, ROWS, bytes(imageSize(COLUMNS, ROWS), settings, data), extra);
const made = (args: string) => magick(undefined, args);
const rgbOf = (args: string) => made(`${args} -depth 8 rgb:-`);
const coded = (args: string) => strip(made(`${args} -define tiff:rows-per-strip=9999 tiff:-`));

describe.skipIf(!hasImageTools)('IOCA', () => {
  let bilevel: Buffer;
  let colour: Buffer;
  beforeAll(() => {
    [bilevel, colour] = [rgbOf(BILEVEL), rgbOf('rose:')];
  });

  it('decodes runs of every length in both colours as libtiff codes them', () => {
    const columns = 2704;
    const rows = Array.from({ length: 2700 }, (_, row) =>
      Buffer.alloc(columns, 255).fill(0, row, Math.min(columns, row + ((row * 7) % 2700))),
    );
    const flat = Array.from({ length: 2700 }, (_, row) => Buffer.alloc(columns, 255).fill(0, 0, row));
    const pbm = magick(Buffer.concat([...rows, ...flat]), `-size ${columns}x5400 -depth 8 gray:- pbm:-`);
    const expected = pbm.subarray(-338 * 5400);
    for (const [scheme, name] of [
      ['mh', 'Fax'],
      ['mmr', 'Group4'],
    ] as const) {
      const data = strip(
        magick(
          pbm,
          `pbm:- -compress ${name} ${FAX} -define tiff:rows-per-strip=9999 -define tiff:fill-order=msb tiff:-`,
        ),
      );
      expect(Buffer.compare(decodeFax(data, { scheme }, columns, 5400).bits, expected)).toBe(0);
    }
  });

  it.each([
    ['uncompressed', '95020301', () => made(`${BILEVEL} pbm:-`).subarray(-9 * ROWS), 'deflate'],
    [
      'G4 with padded rows',
      '95028201',
      () => coded(`${BILEVEL} -extent 72x46 -compress Group4 ${FAX}`),
      'mmr',
    ],
    [
      'G4 taken unpadded from a TIFF file',
      '95028201',
      () => coded(`${BILEVEL} -compress Group4 ${FAX}`),
      'mmr',
    ],
    [
      'G4 with the low bit first',
      '9503820401',
      () => withBitsReversed(coded(`${BILEVEL} -compress Group4 ${FAX}`)),
      'mmr',
    ],
    ['G3', '95028004', () => coded(`${BILEVEL} -compress Fax ${FAX} -define tiff:fill-order=msb`), 'mh'],
    ['PackBits', '95020c01', () => coded(`${BILEVEL} -depth 1 -compress RLE ${FAX}`), 'deflate'],
  ])('draws a bilevel image, %s, pixel for pixel', async (_, settings, data, stored) => {
    const picture = await drawIoca(rose(settings, imageData(data())));
    const [{ compression }] = imagesIn(picture.operations);
    expect([picture.omissions, compression.scheme ?? compression]).toEqual([[], stored]);
    expect(await difference(picture, bilevel, COLUMNS)).toBe(0);
  });

  const END_OF_LINE = '000000000001';
  // Runs of 2 white, 3 black and 3 white; then the same, by three codes of "straight down".
  const [FLAT, SAME] = ['0111' + '10' + '1000', '111'];
  it.each([
    [
      'IBM MMR, whose size is in its data',
      '01',
      0,
      `${END_OF_LINE}1${FLAT}${END_OF_LINE}0${SAME}${SAME}${`${END_OF_LINE}1`.repeat(6)}`,
    ],
    [
      'G3 in two dimensions',
      '81',
      8,
      `${END_OF_LINE}1${FLAT}${END_OF_LINE}0${SAME}000${END_OF_LINE}1${FLAT}`,
    ],
    ['TIFF algorithm 2', '09', 8, `${FLAT}000000`.repeat(3)],
  ])('draws %s', async (_, compression, columns, bits) => {
    const data = Buffer.from(bits.match(/.{1,8}/g)!.map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2)));
    const picture = await drawIoca(
      ioca(8, 3, bytes(imageSize(columns, columns && 3), `9502${compression}01`, imageData(data))),
    );
    const expected = Buffer.concat(Array(3).fill(Buffer.alloc(24, 255).fill(0, 6, 15)));
    expect([picture.omissions, await difference(picture, expected, 8)]).toEqual([[], 0]);
  });

  it.each([
    ['uncompressed', `95020301 ${RGB}`, () => colour, 0],
    ['with no structure', '960118', () => colour, 0],
    ['LZW', `95020d01 ${RGB}`, () => coded('rose: -compress LZW -define tiff:predictor=1'), 0],
    [
      'LZW with a predictor',
      `95020e01 ${RGB}`,
      () => coded('rose: -compress LZW -define tiff:predictor=2'),
      0,
    ],
    ['JPEG', `95028301 ${RGB}`, () => made('rose: -quality 100 jpg:-'), 1],
    ['YCbCr', '960118 9b08 00 12 000000 080808', () => made('rose: -depth 8 ycbcr:-'), 1],
  ])('draws a colour image, %s', async (_, settings, data, most) => {
    const picture = await drawIoca(rose(settings, imageData(data())));
    expect(picture.omissions).toEqual([]);
    expect(await difference(picture, colour, COLUMNS)).toBeLessThanOrEqual(most);
  });

  it('draws greys of 4 and 8 bits, subtractive and from the bottom up', async () => {
    const gray = 'rose: -colorspace gray -depth 4';
    const cases = [
      rose('960104', imageData(made(`${gray} gray:-`))),
      rose('960108 9b06 80 12 000000 08', imageData(made(`${gray} -negate -depth 8 gray:-`))),
      rose('95020303 960108', imageData(made(`${gray} -flip -extent 72x46 -depth 8 gray:-`))),
    ];
    for (const object of cases)
      expect(await difference(await drawIoca(object), rgbOf(gray), COLUMNS)).toBe(0);
  });

  it('joins CMYK bands of JPEG data, of which an empty one has no ink', async () => {
    const band = (ink: string) => made(`rose: -colorspace cmyk -channel ${ink} -separate -quality 100 jpg:-`);
    const bands = ['C', 'M', 'Y'].map((ink, index) => imageData(band(ink), index + 1));
    const picture = await drawIoca(rose(`95028301 ${CMYK}`, bytes(...bands, imageData(Buffer.alloc(0), 4))));
    const inks = made('rose: -colorspace cmyk -channel K -evaluate set 0 +channel -depth 8 cmyk:-');
    const whole = await drawIoca(rose('960120', imageData(inks)));
    const [one, other] = [await shown(picture), await shown(whole)];
    expect(picture.omissions).toEqual([]);
    for (const [x, y] of [
      [5, 5],
      [35, 20],
      [60, 40],
    ])
      one(x + 0.5, y + 0.5).forEach(
        (level, part) => void expect(Math.abs(level - other(x + 0.5, y + 0.5)[part])).toBeLessThan(5),
      );
  });

  it('places tiles, each with its own colour, resolution and mask', async () => {
    const tile = (x: number, size: string, ...rest) =>
      bytes('8c00', field('b5', 0, x, 0, 8), field('b6', 0, 8, 0, 8, size), ...rest, '8d00');
    const leftHalf = bytes('8e00', imageSize(8, 8), imageData(Buffer.alloc(8, 0xf0)), '8f00');
    const content = bytes(
      field('febb', '0000'),
      tile(0, '01', '95022001', field('b7', '01 000000 08080800 ff0000')),
      tile(8, '02', imageData(Buffer.alloc(8, 0xf0))),
      tile(24, '01', RGB, leftHalf, imageData(Buffer.alloc(192, '00ff00', 'hex'))),
    );
    const picture = await drawIoca(ioca(32, 24, content, 'f604 0000 0001'));
    const at = await shown(picture);
    const seen = [
      [4, 4],
      [4, 12],
      [14, 22],
      [20, 12],
      [26, 12],
      [30, 12],
    ].map(([x, y]) => colorName(at(x, y)));
    expect([picture.omissions, seen]).toEqual([[], ['white', 'red', 'blue', 'white', 'green', 'white']]);
  });

  it('draws the rows that it has of data that is cut short, and says so', async () => {
    const picture = await drawIoca(
      rose('95028204', imageData(coded(`${BILEVEL} -compress Group4 ${FAX}`).subarray(0, 120))),
    );
    const [{ rows }] = imagesIn(picture.operations);
    expect(picture.omissions).toEqual([`its image data is damaged or cut short after row ${rows}`]);
    expect(await difference(picture, bilevel.subarray(0, rows * COLUMNS * 3), COLUMNS)).toBe(0);
  });

  it.each([
    [rose('95020801', imageData(bytes('00'))), 'its compression, ABIC, is not read'],
    [
      ioca(9, 9, bytes(imageSize(30000, 30000), imageData(bytes('00')))),
      'it has over 40 million pixels, which is the limit',
    ],
    [rose('', bytes('')), 'it has an image with no data'],
    [ioca(9, 9, bytes('')), 'it has no image in its data'],
    [{ descriptor: bytes('00'), data: bytes('') }, 'it is damaged or cut short'],
  ])('names what it cannot draw: %#', async (object, omission) => {
    expect(await drawIoca(object)).toMatchObject({ operations: [], omissions: [omission] });
  });
});

describe.skipIf(!hasImageTools)('IM images', () => {
  const descriptor = (columns: number, rows: number) =>
    bytes('000009600960000000000000 0000', 720, 720, columns, rows, '000000002d00', 8, 2, '0001 0002');

  it('repeats a cell over its fill rectangle, in the colour of the image', async () => {
    const cells = [{ position: bytes(4, 2, 0xffff, 0xffff, 20, 5), data: bytes('f0 0f') }];
    const control = bytes('00000a 000014 0000 2d00 0000000000000000 03e8 03e8 ffff');
    const picture = await drawImImage({ control, descriptor: descriptor(1, 1), cells });
    expect(picture).toMatchObject({ x: 10, y: 20, width: 24, height: 7, omissions: [] });
    const at = await shown(picture);
    const row = (y: number) => [2, 6, 10, 14, 18, 22].map((x) => colorName(at(x, y + 0.5))[0]).join('');
    expect([1, 2, 3, 6].map(row)).toEqual(['wwwwww', 'wrwrwr', 'wwrwrw', 'wrwrwr']);
  });

  it('reads rows that do not end on a byte, and doubles their dots', async () => {
    const control = bytes('000000 000000 0000 2d00 0000000000000000 07d0 07d0 ffff');
    const picture = await drawImImage({
      control,
      descriptor: descriptor(4, 2),
      cells: [{ data: bytes('c3') }],
    });
    const at = await shown(picture);
    expect(
      [
        [2, 1],
        [6, 1],
        [2, 3],
        [6, 3],
      ].map(([x, y]) => colorName(at(x, y))),
    ).toEqual(['red', 'white', 'white', 'red']);
  });
});

describe.skipIf(!hasImageTools)('object containers', () => {
  const file = (args: string) => made(args.replace(/ \w+:-$/, ' -density 72 -units PixelsPerInch$&'));

  it.each([
    ['rose: png:-', 0],
    ['rose: jpg:-', 1],
    ['rose: -compress none -define tiff:endian=msb -define tiff:rows-per-strip=7 tiff:-', 0],
    ['rose: -compress LZW -interlace plane tiff:-', 0],
    ['rose: -compress Zip -depth 16 tiff:-', 0],
    ['rose: -compress RLE -define tiff:tile-geometry=32x16 tiff:-', 0],
    ['rose: -colors 12 -type palette tiff:-', 1],
    ['rose: -colorspace gray -depth 4 tiff:-', 0],
    ['rose: -alpha set -channel A -fx i>30 +channel tiff:-', 0],
    ['rose: -compress JPEG -define tiff:rows-per-strip=16 tiff:-', 3],
    ['rose: -orient RightTop tiff:-', 0],
    ['rose: -orient LeftBottom tiff:-', 0],
    [`${BILEVEL} -compress Group4 tiff:-`, 0],
    [`${BILEVEL} -compress Group4 -define quantum:polarity=min-is-black tiff:-`, 0],
    [`${BILEVEL} -compress Fax -define tiff:fill-order=lsb -define tiff:rows-per-strip=8 tiff:-`, 0],
  ])('draws %s as ImageMagick reads it', async (args, most) => {
    const data = file(args);
    const picture = await drawContainer(data);
    const expected = magick(data, '- -auto-orient -background white -alpha remove -depth 8 rgb:-');
    expect([picture.omissions, picture.width * picture.height]).toEqual([[], COLUMNS * ROWS]);
    expect(await difference(picture, expected, picture.width)).toBeLessThanOrEqual(most);
  });

  it('draws the page that is asked for, of a TIFF file or a PDF', async () => {
    const tiff = made('-size 9x9 xc:red xc:blue tiff:-');
    expect(colorName((await shown(await drawContainer(tiff, 2)))(3, 3))).toBe('blue');
    expect((await drawContainer(tiff, 3)).omissions).toEqual(['its TIFF file has no page 3']);
    const page = await drawContainer(await pdfOf([sheetSaying('one'), sheetSaying('two')]), 2);
    expect(wordsOf(await pdfOf([page])).map(({ text }) => text)).toEqual(['two']);
  });

  it('names a kind of file that it does not draw, and one that is damaged', async () => {
    expect((await drawContainer(Buffer.from('%!PS-Adobe-3.0 EPSF'))).omissions[0]).toMatch(
      /^it holds PostScript/,
    );
    expect((await drawContainer(made('rose: jpg:-').subarray(0, 900))).omissions).toEqual([
      'its file cannot be used as an image: it is cut short',
    ]);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawBcoca } from '../../../shared/input/graphics/bcoca/draw-bcoca.ts';
import { drawContainer } from '../../../shared/input/graphics/containers/draw-container.ts';
import { drawImImage } from '../../../shared/input/graphics/draw-im-image.ts';
import { drawGdf } from '../../../shared/input/graphics/gdf/draw-gdf.ts';
import { drawGoca } from '../../../shared/input/graphics/goca/draw-goca.ts';
import { drawIoca } from '../../../shared/input/graphics/ioca/draw-ioca.ts';
import { pdfOf } from '../../output/pdf/pdf-tools.ts';
import {
  admgdf,
  bcoca,
  bytes,
  ebcdic,
  field,
  hasImageTools,
  imageData,
  imageSize,
  ioca,
  magick,
  strip,
} from './objects.ts';
import { GDF_SAMPLE, GOCA_SAMPLE } from './samples.ts';

const RUNS = Number(process.env.FANFOLD_MUTATIONS ?? 120);
const small = (args: string) => magick(undefined, `rose: -resize 16x8! ${args}`);
const parts = ({ descriptor, data, symbols }) => [descriptor, data ?? symbols[0]];
const image = (...content) => parts(ioca(16, 8, bytes(imageSize(16, 8), ...content)));
const asIoca = ([descriptor, data]) => drawIoca({ descriptor, data });
const asBcoca = ([descriptor, symbol]) => drawBcoca({ descriptor, symbols: [symbol] }, () => undefined);
const asContainer = ([data]) => drawContainer(data);
const tile = () =>
  bytes(
    '8c00',
    field('b5', 0, 3, 0, 3),
    field('b6', 0, 16, 0, 8, '01'),
    '95028301 960118 9804 03 080808',
    '8e00',
    imageSize(16, 8),
    imageData(Buffer.alloc(16, 0xaa)),
    '8f00',
    imageData(small('-colorspace gray jpg:-'), 1),
    '8d00',
  );

const SUBJECTS = [
  [
    'G4 IOCA',
    () => image('95028201', imageData(strip(small('-monochrome -compress Group4 tiff:-')))),
    asIoca,
  ],
  [
    'LZW IOCA',
    () => image('95020e01 960118 9b08 0001000000 080808', imageData(strip(small('-compress LZW tiff:-')))),
    asIoca,
  ],
  ['tiled IOCA', () => parts(ioca(32, 32, tile())), asIoca],
  ['TIFF', () => [small('-compress RLE -define tiff:rows-per-strip=3 tiff:-')], asContainer],
  ['fax TIFF', () => [small('-monochrome -compress Fax tiff:-')], asContainer],
  ['GOCA', () => parts(GOCA_SAMPLE), ([descriptor, data]) => drawGoca({ descriptor, data }, () => undefined)],
  ['GDF', () => [GDF_SAMPLE], ([file]) => drawGdf(file)],
  ['ADMGDF', () => [admgdf(GDF_SAMPLE)], ([file]) => drawGdf(file)],
  ['linear BCOCA', () => parts(bcoca('1701', ebcdic('97812345678954321'))), asBcoca],
  ['matrix BCOCA', () => parts(bcoca('1c00', bytes('80 0000 0000 0000 0000 00', ebcdic('AB')))), asBcoca],
  [
    'IM image',
    () => [
      bytes(Buffer.alloc(14), 2400, 2400, 8, 2, Buffer.alloc(6), 8, 2, 1, 2),
      bytes(0, 0, 8, 2, 40, 9),
      bytes('f00f'),
    ],
    ([descriptor, position, data]) => drawImImage({ descriptor, cells: [{ position, data }] }),
  ],
] as const;

const edit = fc.record({
  part: fc.nat(),
  at: fc.noBias(fc.nat(100_000)),
  value: fc.oneof(fc.noBias(fc.nat(255)), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff)),
  way: fc.constantFrom('set', 'set', 'set', 'set', 'insert', 'remove', 'cut'),
});

function mutated(original: Buffer[], edits) {
  const all = [...original];
  for (const { part, at, value, way } of edits) {
    const before = all[part % all.length];
    const place = at % (before.length || 1);
    const rest = way === 'cut' ? [] : [before.subarray(way === 'insert' ? place : place + 1)];
    all[part % all.length] = Buffer.concat([
      before.subarray(0, place),
      Buffer.from(/set|insert/.test(way) ? [value] : []),
      ...rest,
    ]);
  }
  return all;
}

describe.skipIf(!hasImageTools)('a damaged object', () => {
  it.each(SUBJECTS)('%s gives a picture that can be written, and never throws', async (_, make, draw) => {
    const original = make();
    expect((await draw(original)).omissions).toEqual([]);
    let named = 0;
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
      const { operations, omissions, width, height } = await draw(mutated(original, edits));
      expect(Number.isFinite(width + height)).toBe(true);
      await pdfOf([{ width: 200, height: 200, operations }]);
      named += Math.sign(omissions.length);
    });
    await fc.assert(property, { seed: 8, numRuns: RUNS, endOnFailure: true });
    expect(named).toBeGreaterThan(RUNS / 10);
  });
});

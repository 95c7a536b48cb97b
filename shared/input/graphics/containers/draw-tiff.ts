import type { Image } from '../../../page/drawing/image.ts';
import { imageSize } from '../../../page/drawing/image-size.ts';
import { compose, type Matrix, scaling } from '../../../page/drawing/matrix.ts';
import { rectangle } from '../../../page/drawing/path.ts';
import type { ImageOperation } from '../../../page/drawing/sheet.ts';
import { type PictureDraft, Undrawable } from '../picture.ts';
import { bytesFor } from '../raster/bits.ts';
import {
  componentsOf,
  deflated,
  imageOf,
  interleaved,
  jpegImage,
  PixelBudget,
  widened,
} from '../raster/pixels.ts';
import { readTiffDirectory, type TiffDirectory } from './tiff-directory.ts';
import { COMPRESSION, faxCodingOf, type Piece, pieceDecoder, piecesOf } from './tiff-pieces.ts';

const PHOTOMETRIC = { whiteIsZero: 0, palette: 3, luma: 6 };
/** By photometric interpretation: the colours, and how many samples they take. */
const SPACES: Readonly<Record<number, [Image['colors'], number]>> = {
  0: ['gray', 1],
  1: ['gray', 1],
  2: ['rgb', 3],
  3: ['rgb', 1],
  5: ['cmyk', 4],
};
const UNITS_PER_INCH: Readonly<Record<number, number>> = { 2: 1, 3: 2.54 };
/** What turns the unit square upright, for orientations 2 to 8. */
const UPRIGHT: readonly Matrix[] = [
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];
const MAX_SAMPLES = 5;
/** Adobe's marker, saying that three components are red, green and blue, not luma and chroma. */
const NO_TRANSFORM = Buffer.from('ffee000e41646f626500640000000000', 'hex');

export function drawTiff(file: Buffer, page: number, draft: PictureDraft): void {
  const tags = readTiffDirectory(file, page);
  const [columns, rows] = [tags.one('columns', 0), tags.one('rows', 0)];
  new PixelBudget().spend(columns, rows);
  const perInch = UNITS_PER_INCH[tags.one('unit', 2)] ?? 0;
  const resolution = [tags.one('across', 0), tags.one('down', 0)].map((dots) =>
    dots >= 1 ? dots * perInch : 0,
  );
  const size = imageSize(columns, rows, resolution);
  const orientation = tags.one('orientation', 1);
  const upright = UPRIGHT[orientation - 2];
  [draft.width, draft.height] = upright && orientation > 4 ? [size[1], size[0]] : size;

  const operations: ImageOperation[] =
    tags.one('compression', 1) === COMPRESSION.jpeg
      ? jpegPieces(file, tags)
      : [
          {
            kind: 'image',
            x: 0,
            y: 0,
            width: columns,
            height: rows,
            image: wholeImage(file, tags, columns, rows),
          },
        ];
  const toUnit = scaling(1 / columns, 1 / rows);
  const transform = compose(upright ? compose(toUnit, upright) : toUnit, scaling(draft.width, draft.height));
  draft.operations.push({ kind: 'group', operations, transform, clip: rectangle(0, 0, columns, rows) });
}

/** Each strip is a JPEG file, but for the tables that they share. */
function jpegPieces(file: Buffer, tags: TiffDirectory): ImageOperation[] {
  if (tags.one('planar', 1) !== 1) throw new Undrawable('its TIFF file has JPEG planes, which are not read');
  const tables = Buffer.from(tags.all('jpegTables')).subarray(2, -2);
  const isRgb = tags.one('photometric', PHOTOMETRIC.luma) === 2;
  return piecesOf(file, tags, 1).map(({ x, y, data }) => {
    const parts = [data.subarray(0, 2), ...(isRgb ? [NO_TRANSFORM] : []), tables, data.subarray(2)];
    const inverted = tags.one('photometric', 1) === PHOTOMETRIC.whiteIsZero;
    const image = { ...jpegImage(Buffer.concat(parts)), inverted };
    return { kind: 'image', x, y, width: image.columns, height: image.rows, image };
  });
}

function wholeImage(file: Buffer, tags: TiffDirectory, columns: number, rows: number): Image {
  const [bits, count, photometric] = [
    tags.one('bits', 1),
    tags.one('samples', 1),
    tags.one('photometric', 0),
  ];
  const [colors, used = 0] = SPACES[photometric] ?? [];
  const isPlain = tags.one('sampleFormat', 1) === 1 && [1, 2, 4, 8, 16].includes(bits);
  if (!colors || !isPlain || count < used || count > MAX_SAMPLES)
    throw new Undrawable('its TIFF file has a kind of pixel that is not read');
  const planeCount = tags.one('planar', 1) === 2 ? count : 1;
  const components = count / planeCount;
  const pieces = piecesOf(file, tags, planeCount);
  const planes = Array.from({ length: planeCount }, (_, plane) =>
    joined(
      pieces.filter((piece) => piece.plane === plane),
      pieceDecoder(tags, bits, components),
      bits * components,
      columns,
      rows,
    ),
  );
  const frame = { columns, rows, colors, inverted: photometric === PHOTOMETRIC.whiteIsZero };
  const [first = new Uint8Array(0)] = planes;
  if (count === 1 && colors === 'gray' && bits <= 8) {
    const [only] = pieces;
    const fax =
      pieces.length === 1 && only?.columns === columns && bits === 1 ? faxCodingOf(tags) : undefined;
    return imageOf({ ...frame, bits }, fax && only ? only.data : first, fax);
  }
  const isIndexed = photometric === PHOTOMETRIC.palette;
  const wide = planes.map((plane) => widened(plane, frame, Array(components).fill(bits), isIndexed));
  const samples = wide.length === 1 && wide[0] ? wide[0] : interleaved(wide, columns * rows);
  const hasAlpha = count > used && tags.one('extraSamples', 0) > 0;
  const alpha = hasAlpha ? deflated(componentsOf(samples, count, used, 1)) : undefined;
  const own = componentsOf(samples, count, 0, used);
  return imageOf({ ...frame, alpha }, isIndexed ? lookedUp(own, tags.all('palette')) : own);
}

function joined(
  pieces: readonly Piece[],
  decode: (piece: Piece) => Uint8Array,
  pixelBits: number,
  columns: number,
  rows: number,
): Uint8Array {
  const budget = new PixelBudget();
  const rowBytes = bytesFor(columns * pixelBits);
  const plane = new Uint8Array(rowBytes * rows);
  for (const piece of pieces) {
    budget.spend(piece.columns, piece.rows);
    const bytes = decode(piece);
    const [stride, left] = [bytesFor(piece.columns * pixelBits), Math.floor((piece.x * pixelBits) / 8)];
    for (let row = 0; row < Math.min(piece.rows, rows - piece.y); row++) {
      const kept = bytes.subarray(row * stride, row * stride + Math.min(stride, rowBytes - left));
      plane.set(kept, (piece.y + row) * rowBytes + left);
    }
  }
  return plane;
}

/** A palette lists all its reds, then its greens, then its blues, in 16 bits. */
function lookedUp(indexes: Uint8Array, palette: readonly number[]): Uint8Array {
  const size = Math.floor(palette.length / 3);
  if (size === 0) throw new Undrawable('its TIFF file lacks its palette');
  const planes = [0, 1, 2].map((part) => indexes.map((index) => (palette[part * size + index] ?? 0) >> 8));
  return interleaved(planes, indexes.length);
}

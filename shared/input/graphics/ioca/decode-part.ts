import type { Image } from '../../../page/drawing/image.ts';
import { hex } from '../../reading/findings.ts';
import { type PictureDraft, Undrawable } from '../picture.ts';
import { withBitsReversed } from '../raster/bits.ts';
import { imageOf, interleaved, jpegImage, type PixelBudget, rgbOfLuma, widened } from '../raster/pixels.ts';
import { type Band, COMPRESSION, decodeBand, RECORDING } from './decode-band.ts';
import type { ImagePart } from './image-segment.ts';

export interface DecodedPart {
  readonly image: Image;
  /** The rows of a stencil. */
  readonly bits?: Uint8Array;
}

export interface Decoding {
  readonly draft: PictureDraft;
  readonly budget: PixelBudget;
}

const MODEL = { rgb: 0x01, yCrCb: 0x02, cmyk: 0x04, yCbCr: 0x12 };
const FLAG = { subtractive: 0x80, grayCoded: 0x40 };
const COLORS: Readonly<Record<number, Image['colors']>> = { 1: 'gray', 3: 'rgb', 4: 'cmyk' };
const UPSIDE_DOWN = 4;

export async function decodePart(part: ImagePart, { draft, budget }: Decoding): Promise<DecodedPart> {
  const { structure, bandBits = [part.pixelBits] } = part;
  const inverted = ((structure?.[0] ?? 0) & FLAG.subtractive) !== 0;
  const orientation = part.recording === RECORDING.bottomToTop ? UPSIDE_DOWN : 1;
  const stored = bandBits.map((_, band) => Buffer.concat(part.bands[band] ?? []));
  const data = part.lowBitFirst ? stored.map(withBitsReversed) : stored;
  const [first = Buffer.alloc(0)] = data;
  if (data.every((band) => band.length === 0) && !part.bandBits)
    throw new Undrawable('it has an image with no data');
  if (part.compression === COMPRESSION.jpeg && data.length === 1)
    return { image: { ...jpegImage(first), orientation, inverted } };

  const sizes = componentSizes(part);
  const isSized = part.columns * part.rows > 0;
  budget.spend(part.columns || 1, part.rows || 1);
  const bands: (Band | undefined)[] = [];
  for (const [index, band] of data.entries())
    bands.push(band.length > 0 ? await decodeBand(band, part, bandBits[index] ?? 1) : undefined);
  const present = bands.filter((band) => band !== undefined);
  const { columns, coding } = present[0] ?? { columns: part.columns, coding: undefined };
  const rows = present.length > 0 ? Math.min(...present.map((band) => band.rows)) : part.rows;
  if (rows === 0 || present.some((band) => band.columns !== columns))
    throw new Undrawable('its image data is damaged');
  if (!isSized || columns * rows > (part.columns + 32) * (part.rows + 32)) budget.spend(columns, rows);
  if (rows < part.rows || present.some((band) => band.broken))
    draft.omit(`its image data is damaged or cut short after row ${rows}`);

  const whole = bands[0]?.data ?? new Uint8Array(Math.ceil((columns * part.pixelBits) / 8) * rows);
  if (part.pixelBits === 1) {
    const image = imageOf({ columns, rows, colors: 'stencil' }, coding ? first : whole, coding);
    return { image: { ...image, orientation }, bits: whole };
  }
  const frame = { columns, rows, colors: COLORS[sizes.length] ?? 'gray', inverted };
  const planeOf = (band: Band | undefined, index: number): Uint8Array =>
    band ? widened(band.data, frame, [bandBits[index] ?? 8]) : new Uint8Array(0);
  const samples =
    bands.length > 1 ? interleaved(bands.map(planeOf), columns * rows) : widened(whole, frame, sizes);
  const model = structure?.[1];
  const isLuma = sizes.length === 3 && (model === MODEL.yCbCr || model === MODEL.yCrCb);
  const image = imageOf(frame, isLuma ? rgbOfLuma(samples, model === MODEL.yCbCr) : samples);
  return { image: { ...image, orientation } };
}

function componentSizes({ structure, pixelBits, bandBits, subsampled, compression }: ImagePart): number[] {
  const model = structure?.[1] ?? MODEL.yCbCr;
  if (!Object.values(MODEL).includes(model))
    throw new Undrawable(`its colour model, ${hex(model)}, is not read`);
  if ((structure?.[0] ?? 0) & FLAG.grayCoded)
    throw new Undrawable('its pixels are Gray coded, which is not read');
  if (subsampled) throw new Undrawable('its colours are subsampled, which is read only in JPEG data');
  const stated = [...(structure?.subarray(5) ?? [])].filter((size) => size > 0);
  // Producers leave out the structure of plain RGB, or state one of 8 bits a component for a grey image.
  const assumed = pixelBits === 24 || pixelBits === 32 ? Array<number>(pixelBits / 8).fill(8) : [pixelBits];
  const sizes =
    stated.length > 0 && stated.reduce((sum, size) => sum + size) === pixelBits ? stated : assumed;
  const isBanded = bandBits !== undefined && bandBits.join() !== `${pixelBits}`;
  const fits =
    !isBanded || (bandBits.length === sizes.length && bandBits.every((bits) => bits > 0 && bits <= 16));
  const isWholeBytes = compression !== COMPRESSION.jpeg || bandBits?.every((bits) => bits === 8);
  if (!fits || !isWholeBytes || !COLORS[sizes.length] || sizes.some((size) => size < 1 || size > 16))
    throw new Undrawable(`its pixels of ${pixelBits} bits are laid out in a way that is not read`);
  return sizes;
}

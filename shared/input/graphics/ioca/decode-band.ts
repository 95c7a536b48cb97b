import type { FaxCoding } from '../../../page/drawing/image.ts';
import { MAX_IMAGE_PIXELS } from '../../../page/drawing/image-size.ts';
import { hex } from '../../reading/findings.ts';
import { Undrawable } from '../picture.ts';
import { bytesFor, repadded } from '../raster/bits.ts';
import { decodeFax, type FaxVariant, ibmColumns } from '../raster/decode-fax.ts';
import { componentsOf, jpegImage } from '../raster/pixels.ts';
import { addUpDifferences, unpackBits, unpackLzw } from '../raster/unpack.ts';
import type { ImagePart } from './image-segment.ts';

/** Rows of pixels, each starting on a byte. There are fewer than the image states if its data is faulty. */
export interface Band {
  readonly columns: number;
  readonly rows: number;
  readonly data: Uint8Array;
  /** The data stopped at a fault. */
  readonly broken?: boolean;
  /** How the original is coded, if a PDF can hold it as it is. */
  readonly coding?: FaxCoding;
}

export const COMPRESSION = {
  none: 0x03,
  packBits: 0x0c,
  lzw: 0x0d,
  predictedLzw: 0x0e,
  fill: 0x20,
  jpeg: 0x83,
};
export const RECORDING = { padded: 0x01, bottomToTop: 0x03, unpadded: 0x04 };
const FAX: Readonly<Record<number, FaxVariant>> = {
  1: { scheme: 'ibm' },
  9: { scheme: 'mh', byteAligned: true },
  128: { scheme: 'mh' },
  129: { scheme: 'mr' },
  130: { scheme: 'mmr' },
};
const NOT_READ: Readonly<Record<number, string>> = {
  6: 'RL4',
  8: 'ABIC',
  10: 'ABIC',
  11: 'OS/2',
  132: 'JBIG2',
};
const MAX_ROWS = 32_767;

/** `bits` is the size of a pixel within this band. */
export async function decodeBand(data: Buffer, part: ImagePart, bits: number): Promise<Band> {
  const { compression, recording, columns } = part;
  const fax = FAX[compression];
  if (fax && bits === 1) return faxBand(data, fax, part);
  if (compression === COMPRESSION.jpeg) return jpegBand(data);
  if (columns === 0) throw new Undrawable('it has an image with no width');
  const boundary = recording === RECORDING.unpadded ? 1 : recording === RECORDING.bottomToTop ? 32 : 8;
  const stride = Math.ceil((columns * bits) / boundary) * boundary;
  const bytes = unpacked(data, part, stride, bits);
  const rows = Math.min(mostRows(part.rows, columns), Math.floor((bytes.length * 8) / stride));
  return { columns, rows, data: repadded(bytes, stride, columns * bits, rows) };
}

function mostRows(stated: number, columns: number): number {
  return Math.min(stated || MAX_ROWS, Math.floor(MAX_IMAGE_PIXELS / Math.max(1, columns)));
}

function unpacked(data: Buffer, { compression, rows }: ImagePart, stride: number, bits: number): Uint8Array {
  const size = bytesFor(stride * rows);
  if (compression === COMPRESSION.none) return data;
  if (compression === COMPRESSION.packBits) return unpackBits(data, size);
  if (compression !== COMPRESSION.lzw && compression !== COMPRESSION.predictedLzw)
    throw new Undrawable(`its compression, ${NOT_READ[compression] ?? hex(compression)}, is not read`);
  const { bytes, ended } = unpackLzw(data, size);
  if (compression === COMPRESSION.predictedLzw) addUpDifferences(bytes, bytesFor(stride), bytesFor(bits));
  // IOCA lets an encoder stop early, and makes the rest zeros.
  return ended ? Buffer.concat([bytes], size) : bytes;
}

function faxBand(data: Buffer, fax: FaxVariant, part: ImagePart): Band {
  const attempt = (columns: number): Band & { ended: boolean } => {
    if (columns === 0) throw new Undrawable('it has an image with no width');
    const { bits, rows, ended } = decodeFax(data, fax, columns, mostRows(part.rows, columns));
    const broken = part.rows ? rows < part.rows : !ended;
    const coding = fax.scheme === 'ibm' || broken ? undefined : fax;
    return { columns, rows, data: bits.subarray(0, bytesFor(columns) * rows), broken, coding, ended };
  };
  if (fax.scheme === 'ibm') return attempt(ibmColumns(data));
  // Rows should be padded to a byte before they are coded, but data that comes from TIFF files is not.
  const padded = attempt(part.recording === RECORDING.unpadded ? part.columns : bytesFor(part.columns) * 8);
  if (padded.columns === part.columns) return padded;
  const exact = attempt(part.columns);
  const merit = ({ rows, ended }: typeof exact): number => rows * 2 + Number(ended);
  if (merit(exact) !== merit(padded)) return merit(exact) > merit(padded) ? exact : padded;
  // Both fit when every row ends in codes relative to the edge. True padding is white.
  const rowBytes = padded.columns / 8;
  const spare = 0xff >> (part.columns & 7);
  return padded.data.some((byte, at) => at % rowBytes === rowBytes - 1 && byte & spare) ? exact : padded;
}

/** PDF cannot join bands, so these are the only JPEG data that must be decoded. */
async function jpegBand(data: Buffer): Promise<Band> {
  const { columns, rows } = jpegImage(data);
  const { default: jpeg } = await import('jpeg-js');
  try {
    const pixels = jpeg.decode(data, { useTArray: true, formatAsRGBA: false, tolerantDecoding: false }).data;
    return { columns, rows, data: componentsOf(pixels, 3, 0, 1) };
  } catch {
    throw new Undrawable('its JPEG data is damaged');
  }
}

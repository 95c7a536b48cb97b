import { deflateSync, inflateSync } from 'node:zlib';
import type { Image } from './image.ts';
import { imageSize } from './image-size.ts';

const METRES_PER_INCH = 0.0254;
const HAS_COLOR = 2;
const OPAQUE = 255;
const SIGNATURE_BYTES = 8;
/** By PNG's colour type. */
const SAMPLES_PER_PIXEL: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** The decoder would unpack comments and animation frames too, whatever their size. */
const DRAWN = ['PLTE', 'tRNS', 'IDAT'];

interface Chunk {
  readonly type: string;
  readonly data: Buffer;
  readonly whole: Buffer;
}

export async function readPng(file: Buffer): Promise<Image> {
  const [header, ...chunks] = chunksOf(file);
  if (header?.type !== 'IHDR') throw new Error('it is damaged');
  const [columns, rows] = [header.data.readUInt32BE(0), header.data.readUInt32BE(4)];
  const [width, height] = imageSize(columns, rows, resolutionIn(chunks));
  checkPixelData(header.data, chunks);
  const drawn = [header, ...chunks.filter(({ type }) => DRAWN.includes(type))].map(({ whole }) => whole);
  const bare = new Uint8Array(Buffer.concat([file.subarray(0, SIGNATURE_BYTES), ...drawn]));
  const { decode, toRGBA8 } = await import('pdf-lib/upng');
  const pixels = new Uint8Array(toRGBA8(decode(bare.buffer))[0] ?? new ArrayBuffer(0));

  const channels = file.readUInt8(25) & HAS_COLOR ? 3 : 1;
  const samples = new Uint8Array(columns * rows * channels);
  const alpha = new Uint8Array(columns * rows);
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    for (let channel = 0; channel < channels; channel++) {
      samples[pixel * channels + channel] = pixels[pixel * 4 + channel] ?? 0;
    }
    alpha[pixel] = pixels[pixel * 4 + 3] ?? OPAQUE;
  }
  return {
    width,
    height,
    columns,
    rows,
    orientation: 1,
    colors: channels === 3 ? 'rgb' : 'gray',
    compression: 'deflate',
    data: deflateSync(samples),
    alpha: alpha.some((opacity) => opacity !== OPAQUE) ? deflateSync(alpha) : undefined,
  };
}

/** Walks to the last chunk, so that a file which is cut short is refused and not drawn in part. */
function chunksOf(file: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE_BYTES; file.toString('latin1', at + 4, at + 8) !== 'IEND'; ) {
    const whole = file.subarray(at, at + 12 + file.readUInt32BE(at));
    chunks.push({ type: whole.toString('latin1', 4, 8), data: whole.subarray(8, -4), whole });
    at += whole.length;
  }
  return chunks;
}

function resolutionIn(chunks: readonly Chunk[]): number[] {
  const { data } = chunks.find(({ type }) => type === 'pHYs') ?? {};
  return data?.[8] === 1 ? [0, 4].map((at) => Math.round(data.readUInt32BE(at) * METRES_PER_INCH)) : [];
}

/** The decoder unpacks without a limit or a checksum, and draws missing rows in black. */
function checkPixelData(header: Buffer, chunks: readonly Chunk[]): void {
  const [depth, samples] = [header.readUInt8(8), SAMPLES_PER_PIXEL[header.readUInt8(9)]];
  if (!samples || ![1, 2, 4, 8, 16].includes(depth)) throw new Error('it is damaged');
  const needed = header.readUInt32BE(4) * (1 + Math.ceil((header.readUInt32BE(0) * samples * depth) / 8));
  const packed = Buffer.concat(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data));
  // Interlacing makes more rows, but never twice the bytes.
  if (inflateSync(packed, { maxOutputLength: 2 * needed + 1024 }).length < needed)
    throw new Error('it has fewer pixels than its header says');
}

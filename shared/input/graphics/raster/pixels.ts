import { deflateSync } from 'node:zlib';
import { messageOf } from '../../../base/faults/message-of.ts';
import type { Image } from '../../../page/drawing/image.ts';
import { imageSize, MAX_IMAGE_PIXELS } from '../../../page/drawing/image-size.ts';
import { readJpeg } from '../../../page/drawing/read-jpeg.ts';
import { OverLimit, Undrawable } from '../picture.ts';
import { BitReader, bytesFor } from './bits.ts';

/** What an image costs to hold, however small it is. */
const LEAST_PIXELS = 1024;

/** Counts what one object decodes, so that many tiles or cells cannot do what one large image may not. */
export class PixelBudget {
  #spent = 0;

  spend(columns: number, rows: number): void {
    if (!(columns * rows > 0)) throw new Undrawable('it has an image with no pixels');
    this.#spent += Math.max(columns * rows, LEAST_PIXELS);
    if (this.#spent > MAX_IMAGE_PIXELS)
      throw new OverLimit(`it has over ${MAX_IMAGE_PIXELS / 1e6} million pixels, which is the limit`);
  }
}

type Frame = Pick<Image, 'columns' | 'rows' | 'colors' | 'bits' | 'inverted' | 'alpha'>;

/** `data` is rows of samples, unless it has a `compression` already. */
export function imageOf(frame: Frame, data: Uint8Array, compression?: Image['compression']): Image {
  const [width, height] = imageSize(frame.columns, frame.rows, []);
  const stored = compression
    ? { compression, data }
    : { compression: 'deflate' as const, data: deflated(data) };
  return { width, height, orientation: 1, ...frame, ...stored };
}

/** A copy: zlib's own result keeps a whole block of memory alive, however short it is. */
export function deflated(data: Uint8Array): Uint8Array {
  return new Uint8Array(deflateSync(data));
}

export function jpegImage(data: Buffer): Image {
  try {
    return readJpeg(data);
  } catch (error) {
    if (error instanceof RangeError) throw error;
    throw new Undrawable(`its JPEG data cannot be used: ${messageOf(error)}`);
  }
}

/** One byte a sample, from rows of pixels whose components have these sizes. Scaled to 255, unless `raw`. */
export function widened(
  data: Uint8Array,
  { columns, rows }: Pick<Image, 'columns' | 'rows'>,
  sizes: readonly number[],
  raw = false,
): Uint8Array {
  if (sizes.every((size) => size === 8)) return data.subarray(0, columns * rows * sizes.length);
  const samples = new Uint8Array(columns * rows * sizes.length);
  const scales = sizes.map((size) => (raw ? 1 : 255 / (2 ** size - 1)));
  const rowBits = bytesFor(columns * sizes.reduce((sum, size) => sum + size)) * 8;
  const reader = new BitReader(data);
  for (let row = 0, at = 0; row < rows; row++) {
    reader.position = row * rowBits;
    for (let column = 0; column < columns; column++) {
      for (let part = 0; part < sizes.length; part++)
        samples[at++] = reader.read(sizes[part] ?? 8) * (scales[part] ?? 1) + 0.5;
    }
  }
  return samples;
}

/** From one plane for each component, to pixels. */
export function interleaved(planes: readonly Uint8Array[], pixels: number): Uint8Array {
  const samples = new Uint8Array(pixels * planes.length);
  for (const [index, plane] of planes.entries()) {
    for (let pixel = 0; pixel < pixels; pixel++) samples[pixel * planes.length + index] = plane[pixel] ?? 0;
  }
  return samples;
}

/** Some of each pixel's components. */
export function componentsOf(samples: Uint8Array, all: number, first: number, count: number): Uint8Array {
  if (count === all) return samples;
  const picked = new Uint8Array(Math.floor(samples.length / all) * count);
  for (let from = first, to = 0; to < picked.length; from += all) {
    for (let part = 0; part < count; part++) picked[to++] = samples[from + part] ?? 0;
  }
  return picked;
}

/** By ITU-R BT.601 at full range, as JPEG has it. */
export function rgbOfLuma(samples: Uint8Array, blueFirst: boolean): Uint8Array {
  const rgb = new Uint8ClampedArray(samples.length);
  for (let at = 0; at < samples.length; at += 3) {
    const luma = samples[at] ?? 0;
    const blue = (samples[at + (blueFirst ? 1 : 2)] ?? 0) - 128;
    const red = (samples[at + (blueFirst ? 2 : 1)] ?? 0) - 128;
    rgb[at] = luma + 1.402 * red;
    rgb[at + 1] = luma - 0.344136 * blue - 0.714136 * red;
    rgb[at + 2] = luma + 1.772 * blue;
  }
  return new Uint8Array(rgb.buffer);
}

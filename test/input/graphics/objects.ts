import { execFileSync } from 'node:child_process';
import { readTiffDirectory } from '../../../shared/input/graphics/containers/tiff-directory.ts';
import { singleByteCharacters } from '../../../shared/input/reading/encodings/code-page.ts';
import { hasCheckers, pdfOf, pictureOf } from '../../output/pdf/pdf-tools.ts';
import { hasTool } from '../../support/outside.ts';

export const hasImageTools = hasCheckers && hasTool('convert');

/** Hexadecimal text and buffers, joined. A number is two bytes. */
export function bytes(...parts: (string | number | Uint8Array)[]) {
  return Buffer.concat(
    parts.map((part) => {
      if (typeof part === 'number') return Buffer.of((part >> 8) & 0xff, part & 0xff);
      return typeof part === 'string' ? Buffer.from(part.replace(/\s/g, ''), 'hex') : part;
    }),
  );
}

/** A code, a length and a body: a drawing order, or an image's self-defining field. */
export function field(code: string, ...parts: Parameters<typeof bytes>) {
  const body = bytes(...parts);
  return bytes(code, code.length > 2 ? body.length : Buffer.of(body.length), body);
}

export function ebcdic(text: string, ccsid = 37) {
  const characters = singleByteCharacters(ccsid);
  return Buffer.from([...text].map((character) => characters.lastIndexOf(character)));
}

/** At 72 points to the inch. */
export function ioca(columns: number, rows: number, content: Buffer, descriptorFields = '') {
  return {
    descriptor: bytes('00', 720, 720, columns, rows, descriptorFields),
    data: bytes('7000 9101ff', content, '9300 7100'),
  };
}

export const imageSize = (columns: number, rows: number) => field('94', '00', 720, 720, columns, rows);

export function imageData(data: Buffer, band?: number) {
  const pieces = [];
  for (let at = 0; at === 0 || at < data.length; at += 30_000) {
    const piece = data.subarray(at, at + 30_000);
    pieces.push(band ? field('fe9c', Buffer.of(band, 0, 0), piece) : field('fe92', piece));
  }
  return Buffer.concat(pieces);
}

export const segment = (orders: Buffer, flags = '00') =>
  bytes('700c 00000001 00', flags, orders.length, '00000000', orders);

/** A window of 200 by 100 points, one unit to the point. */
export function goca(orders: Buffer[], defaults = Buffer.alloc(0)) {
  const window = field('f6', '50 00 00 00', 720, 720, 720, 0, 200, 0, 100);
  return { descriptor: bytes(window, defaults), data: segment(bytes(...orders)) };
}

/** 200 by 100 points, one unit to the point. */
export function gdf(...orders: (Buffer | string)[]) {
  const perMillimetre = bytes(2, Math.round((72 / 25.4 - 2) * 65536));
  const scale = field('02', '0220 08', perMillimetre, perMillimetre);
  return bytes(field('01', 2, 0, 200, 0, 100), '0202027e', scale, '0202027f', ...orders);
}

export function admgdf(orders: Buffer, { codePage = 0, ownBytes = 0 } = {}) {
  const head = (number: number) => bytes(ebcdic('CHART   ADMGDF  '), 0, number);
  const data = bytes(orders.length + ownBytes, orders);
  const records = [bytes(head(1), Buffer.alloc(378), codePage)];
  for (let at = 0; at < data.length; at += 380)
    records.push(Buffer.concat([head(records.length + 1), data.subarray(at, at + 380)], 400));
  return Buffer.concat(records);
}

/** A barcode object of 4 by 2 inches, with one symbol half an inch from its corner. */
export function bcoca(
  type: string,
  data: Buffer,
  { module = '0d', height = 0xffff, ratio = 0xffff, width = 0, flags = '00' } = {},
) {
  return {
    descriptor: bytes('0000', 14400, 14400, 5760, 2880, width, type, 'ff ff07', module, height, '01', ratio),
    symbols: [bytes(flags, 720, 720, data)],
  };
}

export function magick(input: Uint8Array | undefined, args: string) {
  return execFileSync('convert', args.split(' '), { input, maxBuffer: 1 << 26, stdio: 'pipe' });
}

/** The coded data of a TIFF file that libtiff wrote as one strip. */
export function strip(tiff: Buffer) {
  const tags = readTiffDirectory(tiff, 1);
  return tiff.subarray(tags.one('stripOffsets', 0)).subarray(0, tags.one('stripSizes', 0));
}

export async function shown(picture) {
  return pictureOf(await pdfOf([picture]), 4);
}

/** The mean difference, of 255, between a picture of one pixel a point and the RGB samples that it should show. */
export async function difference(picture, rgb: Buffer, columns: number) {
  const at = await shown(picture);
  let sum = 0;
  for (let pixel = 0; pixel < rgb.length / 3; pixel++) {
    const drawn = at((pixel % columns) + 0.5, Math.floor(pixel / columns) + 0.5);
    for (const part of [0, 1, 2]) sum += Math.abs(drawn[part] - rgb[pixel * 3 + part]);
  }
  return sum / rgb.length;
}

export function imagesIn(operations) {
  return operations.flatMap((one) =>
    one.kind === 'group' ? imagesIn(one.operations) : one.image ? [one.image] : [],
  );
}

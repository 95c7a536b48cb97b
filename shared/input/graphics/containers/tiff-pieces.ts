import { inflateSync } from 'node:zlib';
import type { FaxCoding } from '../../../page/drawing/image.ts';
import { Undrawable } from '../picture.ts';
import { bytesFor, withBitsReversed } from '../raster/bits.ts';
import { decodeFax } from '../raster/decode-fax.ts';
import { addUpDifferences, unpackBits, unpackLzw } from '../raster/unpack.ts';
import type { TiffDirectory } from './tiff-directory.ts';

/** A strip or a tile, as stored. A tile may reach past the image's edge. */
export interface Piece {
  readonly plane: number;
  readonly x: number;
  readonly y: number;
  readonly columns: number;
  readonly rows: number;
  readonly data: Buffer;
}

export const COMPRESSION = { none: 1, lzw: 5, jpeg: 7, deflate: 8, packBits: 32773, oldDeflate: 32946 };

export function piecesOf(file: Buffer, tags: TiffDirectory, planes: number): Piece[] {
  const [width, height] = [tags.one('columns', 0), tags.one('rows', 0)];
  const isTiled = tags.all('tileOffsets').length > 0;
  const columns = tags.one('tileColumns', width);
  const rows = isTiled ? tags.one('tileRows', 0) : Math.min(height, tags.one('stripRows', height));
  const [across, down] = [Math.ceil(width / columns), Math.ceil(height / rows)];
  const offsets = tags.all(isTiled ? 'tileOffsets' : 'stripOffsets');
  const sizes = tags.all(isTiled ? 'tileSizes' : 'stripSizes');
  if (!(offsets.length >= across * down * planes))
    throw new Undrawable('its TIFF file lacks part of its image');
  if (
    sizes.reduce((sum, size) => sum + size, 0) > 2 * file.length ||
    (offsets.length > 1 && sizes.length < offsets.length)
  )
    throw new Undrawable('its TIFF file is damaged or cut short');
  const isReversed = tags.one('fillOrder', 1) === 2;
  return offsets.slice(0, across * down * planes).map((offset, index) => {
    const data = file.subarray(offset, offset + (sizes[index] ?? file.length));
    const y = (Math.floor(index / across) % down) * rows;
    return {
      plane: Math.floor(index / (across * down)),
      x: (index % across) * columns,
      y,
      columns,
      rows: isTiled ? rows : Math.min(rows, height - y),
      data: isReversed ? withBitsReversed(data) : data,
    };
  });
}

export function faxCodingOf(tags: TiffDirectory): FaxCoding | undefined {
  const compression = tags.one('compression', COMPRESSION.none);
  if (compression === 2) return { scheme: 'mh', byteAligned: true };
  if (compression === 3) return { scheme: tags.one('faxOptions', 0) & 1 ? 'mr' : 'mh' };
  return compression === 4 ? { scheme: 'mmr' } : undefined;
}

/** Gives a function from a piece to its rows. Samples of 16 bits come high byte first. */
export function pieceDecoder(
  tags: TiffDirectory,
  bits: number,
  components: number,
): (piece: Piece) => Uint8Array {
  const compression = tags.one('compression', COMPRESSION.none);
  const fax = faxCodingOf(tags);
  const isPredicted = tags.one('predictor', 1) === 2;
  return ({ data, columns, rows }) => {
    const rowBytes = bytesFor(columns * bits * components);
    const size = rowBytes * rows;
    const faxed = fax && decodeFax(data, fax, columns, rows);
    const bytes = faxed ? faxed.bits.subarray(0, faxed.rows * rowBytes) : unpacked(data, compression, size);
    if (bytes.length < size) throw new Undrawable('the image in its TIFF file is damaged or cut short');
    const own = Buffer.from(bytes.subarray(0, size));
    if (bits === 16 && tags.littleEndian) own.swap16();
    if (isPredicted && bits === 16) addUpWords(own, rowBytes, components * 2);
    else if (isPredicted) addUpDifferences(own, rowBytes, components);
    return own;
  };
}

function unpacked(data: Buffer, compression: number, size: number): Uint8Array {
  if (compression === COMPRESSION.none) return data;
  if (compression === COMPRESSION.lzw) return unpackLzw(data, size).bytes;
  if (compression === COMPRESSION.packBits) return unpackBits(data, size);
  if (compression !== COMPRESSION.deflate && compression !== COMPRESSION.oldDeflate)
    throw new Undrawable(`its TIFF file has compression ${compression}, which is not read`);
  try {
    // Some writers fill the last strip to the size of the others.
    return inflateSync(data, { maxOutputLength: Math.max(size * 2, 1 << 20) });
  } catch {
    return new Uint8Array(0);
  }
}

function addUpWords(words: Buffer, rowBytes: number, pixelBytes: number): void {
  for (let at = 0; at < words.length; at += 2) {
    if (at % rowBytes >= pixelBytes)
      words.writeUInt16BE((words.readUInt16BE(at) + words.readUInt16BE(at - pixelBytes)) & 0xffff, at);
  }
}

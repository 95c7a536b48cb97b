import { constants, inflateRawSync } from 'node:zlib';
import { decodePDFRawStream, PDFArray, PDFName, type PDFObject, PDFRawStream } from 'pdf-lib';

const PIECE_BYTES = 64 * 1024;
const ZLIB_HEADER_BYTES = 2;

/** A PDF stream's content, or nothing as soon as one of its filters gives more than `limit` bytes. */
export function unpackStream({ dict, contents }: PDFRawStream, limit: number): Uint8Array | undefined {
  const listOf = (key: string): PDFObject[] => {
    const value = dict.lookup(PDFName.of(key));
    return value instanceof PDFArray ? value.asArray() : value ? [value] : [];
  };
  const parameters = listOf('DecodeParms');
  let bytes: Uint8Array | undefined = contents;
  for (const [index, Filter] of listOf('Filter').entries()) {
    if (!bytes) break;
    bytes =
      dict.context.lookup(Filter) === PDFName.of('FlateDecode')
        ? inflate(bytes, limit)
        : decode(PDFRawStream.of(dict.context.obj({ Filter, DecodeParms: parameters[index] }), bytes), limit);
  }
  return bytes && bytes.length <= limit ? bytes : undefined;
}

/** pdf-lib unpacks a block whole, and one block can be of any size. Like it, this asks for no checksum. */
function inflate(packed: Uint8Array, limit: number): Uint8Array | undefined {
  try {
    return inflateRawSync(packed.subarray(ZLIB_HEADER_BYTES), {
      finishFlush: constants.Z_SYNC_FLUSH,
      maxOutputLength: limit + 1,
    });
  } catch (cause) {
    if (cause instanceof RangeError) return undefined;
    throw new Error('it is damaged', { cause });
  }
}

function decode(stream: PDFRawStream, limit: number): Uint8Array | undefined {
  const source = decodePDFRawStream(stream);
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (let piece = source.getBytes(PIECE_BYTES); piece.length > 0; piece = source.getBytes(PIECE_BYTES)) {
    size += piece.length;
    if (size > limit) return undefined;
    pieces.push(new Uint8Array(piece));
  }
  return Buffer.concat(pieces);
}

import type { Decoder } from '../encodings/decoder.ts';
import type { Framing } from './framing.ts';

/** Transfer programs and editors add these after the last record: NUL, line ends and end-of-file marks. */
export const TRAILER_BYTES: readonly number[] = [0x00, 0x0a, 0x0d, 0x15, 0x1a, 0x25, 0x3f];

export function fixedRecords(decoder: Decoder, length: number): Framing {
  return {
    decoder,
    hasLineEnds: false,
    parser: (sink, findings) => ({
      parse(bytes, offset, last) {
        const taken = bytes.length - (bytes.length % length);
        const record = decoder.parts(bytes.subarray(0, taken), offset);
        for (let start = 0; start < taken; start += length) sink(record(start, start + length));
        if (!last || bytes.subarray(taken).every((byte) => TRAILER_BYTES.includes(byte))) return taken;
        throw findings.faultAt(
          offset + taken,
          `the last record is cut off: it has ${bytes.length - taken} of ${length} bytes. ` +
            'Transfer the file again, or give the right record length (--record-length).',
        );
      },
    }),
  };
}

import type { PDFRawStream } from 'pdf-lib';
import { unpackStream } from './unpack-stream.ts';

/** A packed stream can be a thousand times its size. Pictures and fonts stay packed, and do not count. */
const MAX_DRAWING_BYTES = 64 * 2 ** 20;

/** The drawing instructions in these streams, one after another. */
export function decodeStreams(streams: readonly PDFRawStream[]): Buffer {
  let room = MAX_DRAWING_BYTES;
  return Buffer.concat(
    streams.flatMap((stream) => {
      const bytes = unpackStream(stream, room);
      if (!bytes) throw new Error(`its drawing is past the limit of ${MAX_DRAWING_BYTES / 2 ** 20} MB`);
      room -= bytes.length;
      return [bytes, Buffer.from('\n')];
    }),
  );
}

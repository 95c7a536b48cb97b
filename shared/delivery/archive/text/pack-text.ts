import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { withoutFillers } from '../../../page/model/grid.ts';
import type { ByteRange, TextSummary } from '../archived-document.ts';

export type TextPages =
  AsyncIterable<{ readonly lines: readonly string[] }> | Iterable<{ readonly lines: readonly string[] }>;

/** Where a chunk is, and its first line: counted through the document, and by page and line. */
export interface ChunkEntry extends ByteRange {
  readonly number: number;
  readonly page: number;
  readonly line: number;
}

/** Text ready to be stored. The summary is known once the bytes have been read. */
export interface PackedText {
  readonly bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  summary(): TextSummary;
}

const CHUNK_LINES = 2000;
const CHUNK_CHARACTERS = 500_000;

/** Chunks of JSON, each compressed alone so that any can be read alone, and then the list of them. */
export function packText(pages: TextPages): PackedText & { readonly bytes: AsyncIterable<Uint8Array> } {
  const hash = createHash('sha256');
  const chunks: ChunkEntry[] = [];
  const totals = { pages: 0, lines: 0 };
  let directory: ByteRange = { offset: 0, length: 0 };
  const place = (bytes: Buffer): Buffer => {
    directory = { offset: directory.offset + directory.length, length: bytes.length };
    hash.update(bytes);
    return bytes;
  };

  async function* bytes(): AsyncGenerator<Uint8Array> {
    let start = { number: 1, page: 1, line: 1 };
    let chunk: string[][] = [];
    let characters = 0;
    const close = (): Buffer => {
      const packed = place(gzipSync(JSON.stringify(chunk), { level: 1 }));
      chunks.push({ ...start, ...directory });
      return packed;
    };
    for await (const { lines } of pages) {
      totals.pages++;
      let part: string[] = [];
      chunk.push(part);
      for (const [at, line] of lines.entries()) {
        if (++totals.lines - start.number >= CHUNK_LINES || characters >= CHUNK_CHARACTERS) {
          yield close();
          [start, part, characters] = [{ number: totals.lines, page: totals.pages, line: at + 1 }, [], 0];
          chunk = [part];
        }
        part.push(withoutFillers(line));
        characters += line.length;
      }
    }
    yield Buffer.concat([close(), place(Buffer.from(JSON.stringify(chunks)))]);
  }
  return { bytes: bytes(), summary: () => ({ ...totals, directory, sha256: hash.copy().digest('hex') }) };
}

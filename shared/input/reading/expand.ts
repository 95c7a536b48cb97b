import { Readable, type Transform } from 'node:stream';
import { createGunzip, createInflateRaw } from 'node:zlib';
import {
  ALWAYS_ALLOWED_EXPANSION_BYTES,
  MAX_EXPANDED_BYTES,
  MAX_EXPANSION_RATIO,
} from '../../page/model/input-limits.ts';
import type { Findings } from './findings.ts';

const OPTIONS = { chunkSize: 64 * 1024 };

export function isGzip(firstBytes: Buffer): boolean {
  return firstBytes.toString('hex', 0, 3) === '1f8b08';
}

export function gunzip(bytes: AsyncIterable<Uint8Array>, findings: Findings): AsyncGenerator<Uint8Array> {
  return expand(bytes, () => createGunzip(OPTIONS), 'gzip', findings);
}

export function inflate(bytes: AsyncIterable<Uint8Array>, findings: Findings): AsyncGenerator<Uint8Array> {
  return expand(bytes, () => createInflateRaw(OPTIONS), 'zip', findings);
}

export function refuseExpansion(packed: number, expanded: number, findings: Findings): void {
  if (expanded > MAX_EXPANDED_BYTES) {
    throw findings.fault(
      `it expands past the limit of ${MAX_EXPANDED_BYTES / 2 ** 30} GiB. Send it in parts.`,
    );
  }
  if (expanded > Math.max(ALWAYS_ALLOWED_EXPANSION_BYTES, packed * MAX_EXPANSION_RATIO)) {
    throw findings.fault(
      `it expands past the limit of ${MAX_EXPANSION_RATIO} times its size. Send it uncompressed.`,
    );
  }
}

async function* expand(
  bytes: AsyncIterable<Uint8Array>,
  createExpander: () => Transform & { bytesWritten: number },
  kind: string,
  findings: Findings,
): AsyncGenerator<Uint8Array> {
  const expander = createExpander();
  const source = Readable.from(bytes, { highWaterMark: 1 });
  source.on('error', (error) => expander.destroy(error));
  let expanded = 0;
  try {
    for await (const chunk of source.pipe(expander)) {
      expanded += chunk.length;
      refuseExpansion(expander.bytesWritten, expanded, findings);
      yield chunk;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (error === source.errored || !code?.startsWith('Z_')) throw error;
    if (code === 'Z_BUF_ERROR') throw findings.cutOff(expander.bytesWritten, `its ${kind} data`);
    throw findings.fault(`its ${kind} data is damaged (${message}). Transfer it again, in binary.`);
  } finally {
    source.destroy();
  }
}

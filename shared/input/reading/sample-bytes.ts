import { SAMPLE_BYTES } from '../../page/model/input-limits.ts';
import type { Sample } from './format-reader.ts';

export interface SampledBytes {
  readonly sample: Sample;
  /** Every byte, those of the sample too. */
  readonly bytes: AsyncIterable<Uint8Array>;
  /** Ends the source, whether or not `bytes` was started. */
  close(): Promise<void>;
}

/** Looks at the start of a stream that can be read only once. */
export async function sampleBytes(
  source: AsyncIterable<Uint8Array>,
  most = SAMPLE_BYTES,
): Promise<SampledBytes> {
  const iterator = source[Symbol.asyncIterator]();
  const held: Uint8Array[] = [];
  let size = 0;
  let ended = false;
  while (!ended && size <= most) {
    const next = await iterator.next();
    if (next.done) ended = true;
    else {
      held.push(next.value);
      size += next.value.length;
    }
  }

  async function* bytes(): AsyncGenerator<Uint8Array> {
    try {
      yield* held.splice(0);
      while (!ended) {
        const next = await iterator.next();
        if (next.done) ended = true;
        else yield next.value;
      }
    } finally {
      await close();
    }
  }

  async function close(): Promise<void> {
    if (ended) return;
    ended = true;
    await iterator.return?.();
  }

  const sample = { bytes: Buffer.concat(held, Math.min(size, most)), whole: ended };
  return { sample, bytes: bytes(), close };
}

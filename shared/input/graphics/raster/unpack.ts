import { BitReader } from './bits.ts';

const LZW = { clear: 256, end: 257, firstFree: 258, codes: 4096 } as const;

/** TIFF's PackBits. Gives at most `size` bytes. */
export function unpackBits(data: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  let filled = 0;
  for (let at = 0; at + 1 < data.length && filled < size; ) {
    const header = data[at++] ?? 0;
    if (header < 128) {
      const literal = data.subarray(at, at + Math.min(header + 1, size - filled));
      out.set(literal, filled);
      filled += literal.length;
      at += header + 1;
    } else if (header > 128) {
      out.fill(data[at++] ?? 0, filled, filled + 257 - header);
      filled += 257 - header;
    }
  }
  return out.subarray(0, filled);
}

export interface UnpackedLzw {
  readonly bytes: Uint8Array;
  /** Whether the encoder ended the data, as opposed to its being cut or damaged. */
  readonly ended: boolean;
}

/** TIFF's LZW, in one strip or several. Gives at most `size` bytes. */
export function unpackLzw(data: Uint8Array, size: number): UnpackedLzw {
  const out = new Uint8Array(size);
  const reader = new BitReader(data);
  // A code's string is one that was written before, and the byte after it: so only places need keeping.
  const starts = new Uint32Array(LZW.codes + 1);
  let free: number = LZW.firstFree;
  let filled = 0;
  let ended = false;
  while (filled < size && reader.left >= 9) {
    const code = reader.read(Math.min(12, 32 - Math.clz32(free)));
    ended = code === LZW.end;
    if (ended) reader.alignToByte();
    if (ended || code === LZW.clear) {
      free = LZW.firstFree;
      continue;
    }
    if (code >= free) break;
    if (free <= LZW.codes) starts[free++] = filled;
    if (code < LZW.clear) out[filled++] = code;
    else {
      const last = starts[code + 1] ?? 0;
      for (let from = starts[code] ?? 0; from <= last; from++) out[filled++] = out[from] ?? 0;
    }
  }
  return { bytes: out.subarray(0, filled), ended };
}

/** Undoes TIFF's horizontal predictor on 8-bit samples, in place. */
export function addUpDifferences(samples: Uint8Array, rowBytes: number, components: number): void {
  for (let start = 0; start < samples.length; start += rowBytes) {
    for (let at = start + components; at < start + rowBytes; at++)
      samples[at] = (samples[at] ?? 0) + (samples[at - components] ?? 0);
  }
}

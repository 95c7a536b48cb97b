/** Reads from each byte's high bit down. Past the end, every bit is 0. */
export class BitReader {
  position = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get left(): number {
    return this.#bytes.length * 8 - this.position;
  }

  /** Up to 17 bits. */
  peek(count: number): number {
    const bytes = this.#bytes;
    const at = this.position >>> 3;
    const window = ((bytes[at] ?? 0) << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
    return (window >>> (24 - (this.position & 7) - count)) & ((1 << count) - 1);
  }

  read(count: number): number {
    const value = this.peek(count);
    this.position += count;
    return value;
  }

  alignToByte(): void {
    this.position += -this.position & 7;
  }
}

export function bytesFor(bits: number): number {
  return Math.ceil(bits / 8);
}

export function bitAt(bytes: Uint8Array, bit: number): number {
  return ((bytes[bit >>> 3] ?? 0) >> (7 - (bit & 7))) & 1;
}

/** Sets the bits from `start` up to, but not including, `end`. */
export function setBits(bytes: Uint8Array, start: number, end: number): void {
  if (end <= start) return;
  const [first, last] = [start >>> 3, (end - 1) >>> 3];
  const [head, tail] = [0xff >> (start & 7), 0xff << (7 - ((end - 1) & 7))];
  bytes[first] = (bytes[first] ?? 0) | (first === last ? head & tail : head);
  if (first === last) return;
  bytes.fill(0xff, first + 1, last);
  bytes[last] = (bytes[last] ?? 0) | tail;
}

const REVERSED = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);

export function withBitsReversed(bytes: Uint8Array): Buffer {
  return Buffer.from(Uint8Array.from(bytes, (byte) => REVERSED[byte] ?? 0).buffer);
}

/** From rows that start every `stride` bits, to rows of `width` bits that each start on a byte. */
export function repadded(bytes: Uint8Array, stride: number, width: number, rows: number): Uint8Array {
  const rowBytes = bytesFor(width);
  if (stride === rowBytes * 8) return bytes.subarray(0, rowBytes * rows);
  const padded = new Uint8Array(rowBytes * rows);
  const reader = new BitReader(bytes);
  for (let row = 0; row < rows; row++) {
    reader.position = row * stride;
    for (let byte = 0; byte < rowBytes; byte++) padded[row * rowBytes + byte] = reader.read(8);
  }
  return padded;
}

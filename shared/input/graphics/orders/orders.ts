import { hex } from '../../reading/findings.ts';
import { OverLimit, Undrawable } from '../picture.ts';

/** One drawing order. GOCA grew out of GDF, and they share the form and most of the codes. */
export interface Order {
  readonly code: number;
  readonly body: Buffer;
  readonly offset: number;
}

export type Point = readonly [x: number, y: number];
/** The bytes in a coordinate: 2 for an integer, 4 for a System/370 floating-point number. */
export type CoordinateSize = 2 | 4;

/** Orders and path segments in one picture, with those of called segments and repeated patterns. */
export const MAX_STEPS = 1_000_000;
const EXTENDED = 0xfe;
/** Zeros align orders, and blanks fill a file's last record. */
const PADDING = [0x00, 0x40];
const DOS_END_OF_FILE = 0x1a;

export function tooManySteps(): OverLimit {
  return new OverLimit(`it has over ${MAX_STEPS / 1e6} million drawing steps, which is the limit`);
}

export function nameOf({ code, offset }: Pick<Order, 'code' | 'offset'>): string {
  return `order ${code > 0xff ? hex(EXTENDED, code & 0xff) : hex(code)} at offset ${offset}`;
}

export function* ordersOf(bytes: Buffer): Generator<Order> {
  for (let offset = 0; offset < bytes.length; ) {
    const first = bytes[offset] ?? 0;
    if (PADDING.includes(first) || (first === DOS_END_OF_FILE && offset === bytes.length - 1)) {
      offset++;
      continue;
    }
    const isShort = (first & 0x88) === 0x08;
    const size = first === EXTENDED ? 2 : 1;
    const start = offset + (isShort ? 1 : 2 * size);
    const end = start > bytes.length ? start : start + (isShort ? 1 : bytes.readUIntBE(offset + size, size));
    if (end > bytes.length) throw new Undrawable(`its ${nameOf({ code: first, offset })} is cut short`);
    yield { code: bytes.readUIntBE(offset, size), body: bytes.subarray(start, end), offset };
    offset = end;
  }
}

/** Reads an order's operands in turn. Past the end, it throws as a Buffer does. */
export class Operands {
  readonly coordinateSize: CoordinateSize;
  readonly #body: Buffer;
  #at = 0;

  constructor(body: Buffer, coordinateSize: CoordinateSize = 2) {
    this.#body = body;
    this.coordinateSize = coordinateSize;
  }

  get left(): number {
    return this.#body.length - this.#at;
  }

  unsigned(size: number): number {
    this.#at += size;
    return this.#body.readUIntBE(this.#at - size, size);
  }

  signed(size: number): number {
    this.#at += size;
    return this.#body.readIntBE(this.#at - size, size);
  }

  /** A whole byte, then a byte of 256ths. */
  multiplier(): number {
    return this.unsigned(2) / 256;
  }

  float(): number {
    const head = this.unsigned(1);
    return (head & 0x80 ? -1 : 1) * (this.unsigned(3) / 2 ** 24) * 16 ** ((head & 0x7f) - 64);
  }

  coordinate(): number {
    return this.coordinateSize === 4 ? this.float() : this.signed(2);
  }

  point(): Point {
    return [this.coordinate(), this.coordinate()];
  }

  points(): Point[] {
    const points: Point[] = [];
    while (this.left > 0) points.push(this.point());
    return points;
  }

  bytes(count = this.left): Buffer {
    this.#at += count;
    return this.#body.subarray(this.#at - count, this.#at);
  }
}

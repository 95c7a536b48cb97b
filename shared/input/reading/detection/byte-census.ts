/** How often each byte value occurs in a sample. */
export class ByteCensus {
  readonly #counts = new Uint32Array(256);

  constructor(bytes: Buffer) {
    const counts = this.#counts;
    for (let at = 0; at < bytes.length; at++) (counts[bytes[at] as number] as number)++;
  }

  of(...values: readonly number[]): number {
    return values.reduce((sum, value) => sum + (this.#counts[value] ?? 0), 0);
  }

  between(first: number, last: number): number {
    return this.#counts.subarray(first, last + 1).reduce((sum, count) => sum + count, 0);
  }
}

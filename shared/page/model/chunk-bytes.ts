const FIRST_BYTES = 256 * 1024;

/** A JSON array, built straight into memory that is used again: strings of this size would swell the heap. */
export class ChunkBytes {
  #buffer = Buffer.allocUnsafe(FIRST_BYTES);
  #length = 0;
  items = 0;

  get length(): number {
    return this.#length;
  }

  add(json: string): void {
    // With the bracket or comma before it, and room for the closing bracket.
    const needed = this.#length + Buffer.byteLength(json) + 2;
    if (needed > this.#buffer.length) this.#buffer = Buffer.concat([this.#buffer], 2 * needed);
    this.#length += this.#buffer.write(this.items++ === 0 ? '[' : ',', this.#length);
    this.#length += this.#buffer.write(json, this.#length);
  }

  /** Ends the array and starts the next. The bytes hold until the next `add`. */
  take(): Buffer {
    const end = this.#length + this.#buffer.write(']', this.#length);
    [this.#length, this.items] = [0, 0];
    return this.#buffer.subarray(0, end);
  }
}

/** Below this, a table of byte pairs costs more to make than it saves. */
const PAIR_TABLE_FROM_BYTES = 32 * 1024;
/** Stands in for a character beyond Latin-1 on the fast path. No table gives NUL. */
const BEYOND_LATIN_1 = 0;

/** Decodes by a table of 256 characters. */
export class ByteTable {
  readonly characters: string;
  readonly #latin1: Uint8Array;
  /** Little-endian on any processor, so that its units can be copied whole. */
  readonly #utf16: Uint16Array;
  #pairs: Uint16Array | undefined;
  #scratch = Buffer.alloc(0);

  constructor(characters: string) {
    this.characters = characters;
    this.#utf16 = new Uint16Array(Uint8Array.from(Buffer.from(characters, 'utf16le')).buffer);
    this.#latin1 = Uint8Array.from(characters, (one) => (one > '\xff' ? BEYOND_LATIN_1 : one.charCodeAt(0)));
  }

  decode(bytes: Buffer): string {
    if (this.#scratch.length < 2 * bytes.length + 4) this.#scratch = Buffer.alloc(4 * bytes.length + 4);
    // Latin-1 makes strings of half the size, which every later step reads faster.
    const narrow = this.#toLatin1(bytes);
    if (!narrow.includes(BEYOND_LATIN_1)) return narrow.toString('latin1');
    const units = this.#utf16;
    const wide = new Uint16Array(this.#scratch.buffer, 0, bytes.length);
    for (let at = 0; at < bytes.length; at++) wide[at] = units[bytes[at] as number] as number;
    return this.#scratch.toString('utf16le', 0, 2 * bytes.length);
  }

  #toLatin1(bytes: Buffer): Buffer {
    const table = this.#latin1;
    const text = this.#scratch.subarray(0, bytes.copy(this.#scratch));
    if (text.length < PAIR_TABLE_FROM_BYTES) {
      for (let at = 0; at < text.length; at++) text[at] = table[text[at] as number] as number;
      return text;
    }
    this.#pairs ??= new Uint16Array(0x10000).map(
      (_, pair) => (table[pair & 0xff] as number) | ((table[pair >> 8] as number) << 8),
    );
    const pairs = this.#pairs;
    const words = new Int32Array(text.buffer, text.byteOffset, (text.length + 3) >> 2);
    for (let at = 0; at < words.length; at++) {
      const word = words[at] as number;
      words[at] = (pairs[word & 0xffff] as number) | ((pairs[word >>> 16] as number) << 16);
    }
    return text;
  }
}

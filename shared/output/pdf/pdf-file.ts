import { createHash, type Hash } from 'node:crypto';
import { constants, deflateSync } from 'node:zlib';
import { textBytes } from './syntax.ts';

/** Below this, compression saves less than it costs. */
const MIN_DEFLATED_BYTES = 400;
/** A page needs no more of zlib's memory than this, and output this small comes from Node's buffer pool. */
const SMALL = { bytes: 8192, settings: { windowBits: 13, memLevel: 6, chunkSize: 4000 } };
const ENTRIES_PER_PIECE = 4096;

/** Numbered PDF objects, written in any order and handed on as they are finished. Only offsets are kept. */
export class PdfFile {
  readonly #offsets: number[] = [0];
  readonly #hash = createHash('sha256');
  readonly #encrypt: ((plain: Uint8Array) => Uint8Array) | undefined;
  #parts: Uint8Array[] = [];
  #syntax = '';
  #length = 0;
  #taken = 0;

  constructor(encrypt?: (plain: Uint8Array) => Uint8Array) {
    this.#encrypt = encrypt;
    this.#write('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n');
  }

  /** Bytes so far. */
  get length(): number {
    return this.#length;
  }

  /** Bytes that `take` would give. */
  get waiting(): number {
    return this.#length - this.#taken;
  }

  /** A number for an object that others refer to before it is written. */
  reserve(): number {
    return this.#offsets.push(0) - 1;
  }

  object(body: string, number = this.reserve()): number {
    this.#offsets[number] = this.#length;
    this.#write(`${number} 0 obj\n${body}\nendobj\n`);
    return number;
  }

  /** `entries` is the inside of the stream's dictionary. */
  stream(entries: string, plain: Uint8Array, number = this.reserve()): number {
    const data = this.#encrypt?.(plain) ?? plain;
    this.#offsets[number] = this.#length;
    this.#write(`${number} 0 obj\n<<${entries}/Length ${data.length}>>stream\n`);
    this.#parts.push(Buffer.from(this.#syntax, 'latin1'), data);
    this.#syntax = '';
    this.#length += data.length;
    this.#write('\nendstream\nendobj\n');
    return number;
  }

  deflated(entries: string, content: Uint8Array | string): number {
    const plain = typeof content === 'string' ? Buffer.from(content, 'latin1') : content;
    if (plain.length < MIN_DEFLATED_BYTES) return this.stream(entries, plain);
    const settings = { level: constants.Z_BEST_SPEED, ...(plain.length <= SMALL.bytes && SMALL.settings) };
    return this.stream(`${entries}/Filter/FlateDecode`, deflateSync(plain, settings));
  }

  /** A string of bytes, for use outside content streams. */
  bytes(plain: Uint8Array): string {
    return `<${Buffer.from(this.#encrypt?.(plain) ?? plain).toString('hex')}>`;
  }

  /** A string that people read, in any alphabet. */
  text(text: string): string {
    return this.bytes(textBytes(text));
  }

  take(): Buffer {
    const piece = Buffer.concat([...this.#parts, Buffer.from(this.#syntax, 'latin1')]);
    this.#parts = [];
    this.#syntax = '';
    this.#taken = this.#length;
    this.#hash.update(piece);
    return piece;
  }

  /** The running SHA-256 of all that was taken. */
  hashSoFar(): Hash {
    return this.#hash.copy();
  }

  /** The rest of the file. Its identifier derives from its content, so a retry gives the same bytes. */
  *finish(trailerEntries: string): Generator<Buffer> {
    const start = this.#length;
    const size = this.#offsets.length;
    this.#write(`xref\n0 ${size}\n0000000000 65535 f \n`);
    for (let number = 1; number < size; number++) {
      this.#write(`${`${this.#offsets[number]}`.padStart(10, '0')} 00000 n \n`);
      if (number % ENTRIES_PER_PIECE === 0) yield this.take();
    }
    yield this.take();
    const id = `<${this.hashSoFar().digest('hex').slice(0, 32)}>`;
    this.#write(`trailer\n<</Size ${size}${trailerEntries}/ID[${id}${id}]>>\nstartxref\n${start}\n%%EOF\n`);
    yield this.take();
  }

  #write(syntax: string): void {
    this.#syntax += syntax;
    this.#length += syntax.length;
  }
}

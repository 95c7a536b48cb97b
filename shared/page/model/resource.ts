import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';

/** Measured by the resources' own sizes. */
const MAX_DECODED_BYTES = 64 * 1024 * 1024;
/** Each page may have a barcode of its own, which is small but decodes to many bars. */
const MAX_DECODED = 500;

const decoded = new LRUCache<string, Promise<unknown>>({ max: MAX_DECODED, maxSize: MAX_DECODED_BYTES });

/** An image or a font that pages share. As JSON it is only its id and size; stores keep its bytes apart. */
export class Resource {
  /** The digest of its bytes. */
  readonly id: string;
  readonly size: number;
  readonly #content: Buffer | StoredContent;

  static of(bytes: Buffer): Resource {
    return new Resource(createHash('sha256').update(bytes).digest('hex'), bytes.length, bytes);
  }

  constructor(id: string, size: number, content: Buffer | StoredContent) {
    this.id = id;
    this.size = size;
    this.#content = content;
  }

  /** Its bytes, if they are in memory. */
  get held(): Buffer | undefined {
    return Buffer.isBuffer(this.#content) ? this.#content : undefined;
  }

  /** Its key in the object store, if it was read from there. */
  get key(): string | undefined {
    return Buffer.isBuffer(this.#content) ? undefined : this.#content.key;
  }

  async bytes(): Promise<Buffer> {
    return Buffer.isBuffer(this.#content) ? this.#content : this.#content.read();
  }

  /** Read and decoded once in a process, so that a PDF also holds the result once. */
  decodeOnce<Decoded>(way: string, decode: (bytes: Buffer) => Decoded | Promise<Decoded>): Promise<Decoded> {
    const key = `${way} ${this.id}`;
    const known = decoded.get(key);
    if (known) return known as Promise<Decoded>;
    const decoding = this.bytes().then(decode);
    decoded.set(key, decoding, { size: Math.min(MAX_DECODED_BYTES / 2, this.size + 1) });
    decoding.catch(() => decoded.delete(key));
    return decoding;
  }
}

export interface StoredContent {
  readonly key?: string;
  read(): Promise<Buffer>;
}

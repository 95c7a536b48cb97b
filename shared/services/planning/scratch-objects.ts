import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  type Bytes,
  MissingObject,
  type ObjectInfo,
  type ObjectStore,
  type PutOptions,
  type PutResult,
  type ReadOptions,
} from '../../ports/object-store.ts';

interface Entry extends ObjectInfo {
  readonly tag: string;
  /** Where its bytes lie in the file, in order. Objects that are written at once take turns. */
  readonly pieces: readonly { readonly start: number; readonly length: number }[];
}

const READ_BYTES = 2 ** 20;

/** A dry run's objects. They share one file without a name, so no page is left behind if the process dies. */
export class ScratchObjects implements ObjectStore {
  readonly #file: number;
  readonly #entries = new Map<string, Entry>();
  #size = 0;
  #isClosed = false;

  constructor() {
    const path = join(tmpdir(), `fanfold-${randomUUID()}`);
    this.#file = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
  }

  async put(
    key: string,
    body: Bytes,
    { ifAbsent, ifTag, metadata = {} }: PutOptions = {},
  ): Promise<PutResult> {
    const pieces: Entry['pieces'][number][] = [];
    let size = 0;
    for await (const chunk of body instanceof Uint8Array ? [body] : body) {
      writeFileSync(this.#opened(), chunk);
      pieces.push({ start: this.#size, length: chunk.length });
      this.#size += chunk.length;
      size += chunk.length;
    }
    const earlier = this.#entries.get(key);
    if ((ifAbsent && earlier) || (ifTag !== undefined && earlier?.tag !== ifTag)) return { written: false };
    this.#entries.set(key, { size, metadata, pieces, tag: randomUUID() });
    return { written: true };
  }

  async *read(key: string, { range }: ReadOptions = {}): AsyncGenerator<Uint8Array> {
    const { pieces, size } = this.#entry(key);
    const { offset, length } = range ?? { offset: 0, length: size };
    let passed = 0;
    for (const piece of pieces) {
      const end = Math.min(piece.length, offset + length - passed);
      for (let at = Math.max(0, offset - passed); at < end; at += READ_BYTES) {
        const bytes = Buffer.allocUnsafe(Math.min(READ_BYTES, end - at));
        readSync(this.#opened(), bytes, 0, bytes.length, piece.start + at);
        yield bytes;
      }
      passed += piece.length;
    }
  }

  async head(key: string): Promise<ObjectInfo | undefined> {
    const entry = this.#entries.get(key);
    return entry && { size: entry.size, metadata: entry.metadata };
  }

  async tag(key: string): Promise<string | undefined> {
    return this.#entries.get(key)?.tag;
  }

  async copy(from: string, to: string): Promise<void> {
    this.#entries.set(to, { ...this.#entry(from), metadata: {} });
  }

  async delete(key: string): Promise<void> {
    this.#entries.delete(key);
  }

  async *list(prefix: string): AsyncGenerator<string> {
    yield* [...this.#entries.keys()].filter((key) => key.startsWith(prefix));
  }

  locate(key: string): string {
    return `scratch://${key}`;
  }

  close(): void {
    if (!this.#isClosed) closeSync(this.#file);
    this.#isClosed = true;
  }

  /** Writes and reads ahead may outlast a failed run, and by then the number may be another file's. */
  #opened(): number {
    if (this.#isClosed) throw new Error('The dry run has ended.');
    return this.#file;
  }

  #entry(key: string): Entry {
    const entry = this.#entries.get(key);
    if (!entry) throw new MissingObject(`There is no object ${key}.`);
    return entry;
  }
}

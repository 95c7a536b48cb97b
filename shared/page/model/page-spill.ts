import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FanfoldError } from '../../base/faults/fanfold-error.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import type { PageRanges } from './page-ranges.ts';
import { Resource } from './resource.ts';
import type { NumberedPage, PageSink } from './stored-pages.ts';

/** Pages set aside on disk, to be read in any order. Memory holds two numbers a page, and no resource's bytes. */
export class PageSpill implements PageSink {
  readonly #file: number;
  readonly #starts: number[] = [];
  readonly #lengths: number[] = [];
  readonly #resources = new Map<string, Resource>();
  #size = 0;

  constructor() {
    const path = join(tmpdir(), `fanfold-${randomUUID()}`);
    try {
      this.#file = openSync(path, 'wx+', 0o600);
    } catch (cause) {
      const what = `The temporary folder ${tmpdir()} cannot be written (${messageOf(cause)})`;
      throw new FanfoldError(`${what}. Make it, or set TMPDIR to another.`, { cause });
    }
    // Unlinked at once, so that no page is left behind if the process dies.
    unlinkSync(path);
  }

  get count(): number {
    return this.#starts.length;
  }

  add({ number, page }: NumberedPage): number {
    for (const resource of page.resources ?? []) this.#keep(resource);
    const bytes = Buffer.from(JSON.stringify({ number, page }));
    this.#lengths.push(bytes.length);
    return this.#starts.push(this.#append(bytes));
  }

  get(position: number): NumberedPage {
    const json = this.#bytesAt(this.#starts[position - 1] ?? 0, this.#lengths[position - 1] ?? 0);
    const { number, page }: NumberedPage = JSON.parse(json.toString());
    const resources = page.resources?.flatMap(({ id }) => this.#resources.get(id) ?? []);
    return { number, page: resources ? { ...page, resources } : page };
  }

  *read(positions: PageRanges = [[1, this.count]]): Generator<NumberedPage> {
    for (const [first, last] of positions) for (let at = first; at <= last; at++) yield this.get(at);
  }

  close(): void {
    closeSync(this.#file);
  }

  #keep(resource: Resource): void {
    const { id, size, held } = resource;
    if (this.#resources.has(id)) return;
    const start = held && this.#append(held);
    const read = async (): Promise<Buffer> => this.#bytesAt(start ?? 0, size);
    this.#resources.set(id, held ? new Resource(id, size, { read }) : resource);
  }

  #append(bytes: Buffer): number {
    writeFileSync(this.#file, bytes);
    this.#size += bytes.length;
    return this.#size - bytes.length;
  }

  #bytesAt(start: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    readSync(this.#file, bytes, 0, length, start);
    return bytes;
  }
}

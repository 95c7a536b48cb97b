import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { readJson, writeJson } from '../../ports/json-objects.ts';
import type { ObjectStore } from '../../ports/object-store.ts';
import { readAll } from '../../ports/read-all.ts';
import { WritesBehind } from '../../ports/writes-behind.ts';
import { ChunkBytes } from './chunk-bytes.ts';
import type { Page } from './page.ts';
import type { PageRanges } from './page-ranges.ts';
import { StoredResources } from './stored-resources.ts';

/** A page with its number in the spool, which stays with it when pages are reordered. */
export interface NumberedPage {
  readonly number: number;
  readonly page: Page;
}

/** Takes pages, and answers with each one's position among them, from 1. */
export interface PageSink {
  add(page: NumberedPage): number | Promise<number>;
}

/** Gives the pages at some positions of a sequence. */
export interface PageSource {
  read(positions: PageRanges): AsyncIterable<NumberedPage> | Iterable<NumberedPage>;
}

interface ChunkIndex {
  readonly count: number;
  /** The position, from 1, of each chunk's first page. */
  readonly starts: readonly number[];
}

/** Each step is a round trip to another thread; the default of 16 KB makes a hundred for a chunk. */
const ZLIB_STEP_BYTES = 512 * 1024;
const CHUNK_PAGES = 200;
const CHUNK_BYTES = 2_000_000;
const CACHED_CHUNKS = 4;
/** A large spool has thousands of chunks, and one round trip at a time would take many minutes. */
const CHUNKS_IN_FLIGHT = 4;

const chunkKey = (prefix: string, start: number): string => `${prefix}${start}.json.gz`;
const indexKey = (prefix: string): string => `${prefix}index.json`;

export async function* numberPages(pages: AsyncIterable<Page>): AsyncGenerator<NumberedPage> {
  let number = 0;
  for await (const page of pages) yield { number: ++number, page };
}

/** Stores a sequence of pages in chunks. */
export class PageWriter implements PageSink {
  readonly #objects: ObjectStore;
  readonly #prefix: string;
  readonly #resources: StoredResources;
  readonly #starts: number[] = [];
  #count = 0;
  #chunk = new ChunkBytes();
  readonly #spare: ChunkBytes[] = [];
  /** Chunks are compressed and stored while the next fills. */
  readonly #storing = new WritesBehind(CHUNKS_IN_FLIGHT);

  constructor(objects: ObjectStore, prefix: string) {
    this.#objects = objects;
    this.#prefix = prefix;
    this.#resources = new StoredResources(objects, prefix);
  }

  async add({ number, page }: NumberedPage): Promise<number> {
    const json = JSON.stringify({ number, page: page.resources ? await this.#resources.stow(page) : page });
    this.#chunk.add(json);
    this.#count++;
    if (this.#chunk.items >= CHUNK_PAGES || this.#chunk.length >= CHUNK_BYTES) await this.#flush();
    return this.#count;
  }

  /** Returns how many pages there were. */
  async finish(): Promise<number> {
    if (this.#chunk.items > 0) await this.#flush();
    await this.#storing.finish();
    await writeJson<ChunkIndex>(this.#objects, indexKey(this.#prefix), {
      count: this.#count,
      starts: this.#starts,
    });
    return this.#count;
  }

  async #flush(): Promise<void> {
    const chunk = this.#chunk;
    const start = this.#count - chunk.items + 1;
    this.#chunk = this.#spare.pop() ?? new ChunkBytes();
    this.#starts.push(start);
    await this.#storing.start(async () => {
      const packed = await promisify(gzip)(chunk.take(), { level: 1, chunkSize: ZLIB_STEP_BYTES });
      this.#spare.push(chunk);
      await this.#objects.put(chunkKey(this.#prefix, start), packed);
    });
  }
}

/** Reads a stored sequence back, holding only a few chunks at a time. */
export class StoredPages implements PageSource {
  readonly count: number;
  readonly #starts: readonly number[];
  /** By their place in `starts`. */
  readonly #chunks: LRUCache<number, NumberedPage[]>;

  /** `readAhead` is for a reader that goes from front to back. */
  static async open(
    objects: ObjectStore,
    prefix: string,
    { readAhead = false }: { readonly readAhead?: boolean } = {},
  ): Promise<StoredPages> {
    const index = await readJson<ChunkIndex>(objects, indexKey(prefix));
    return new StoredPages(objects, prefix, index, readAhead ? CHUNKS_IN_FLIGHT : 1);
  }

  private constructor(objects: ObjectStore, prefix: string, { count, starts }: ChunkIndex, inFlight: number) {
    const resources = new StoredResources(objects, prefix);
    const ahead = new Map<number, Promise<Buffer>>();
    const unpacked = (chunk: number): Promise<Buffer> =>
      ahead.get(chunk) ??
      readAll(objects.read(chunkKey(prefix, starts[chunk] ?? 1))).then((packed) =>
        promisify(gunzip)(packed, { chunkSize: ZLIB_STEP_BYTES }),
      );
    this.count = count;
    this.#starts = starts;
    this.#chunks = new LRUCache({
      max: CACHED_CHUNKS,
      ignoreFetchAbort: true,
      fetchMethod: async (chunk): Promise<NumberedPage[]> => {
        const bytes = unpacked(chunk);
        const following = starts.slice(chunk + 1, chunk + inFlight).map((_, at) => unpacked(chunk + 1 + at));
        ahead.clear();
        for (const [at, next] of following.entries()) {
          // A fault there shows when that chunk's turn comes.
          next.catch(() => {});
          ahead.set(chunk + 1 + at, next);
        }
        const pages: NumberedPage[] = JSON.parse((await bytes).toString());
        return pages.map((one) => (one.page.resources ? { ...one, page: resources.attach(one.page) } : one));
      },
    });
  }

  /** The pages at these positions in the sequence; by default all. */
  async *read(positions: PageRanges = [[1, this.count]]): AsyncGenerator<NumberedPage> {
    for (const [first, last] of positions) {
      for (let position = first; position <= last; ) {
        const chunk = this.#chunkOf(position);
        const start = this.#starts[chunk] ?? 1;
        const pages = (await this.#chunks.forceFetch(chunk)).slice(position - start, last - start + 1);
        if (pages.length === 0) throw new Error(`The stored pages end before page ${position}.`);
        yield* pages;
        position += pages.length;
      }
    }
  }

  #chunkOf(position: number): number {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.#starts[middle] ?? 0) <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

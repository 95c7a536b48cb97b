import { posix } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { ObjectStore } from '../../ports/object-store.ts';
import { readAll } from '../../ports/read-all.ts';
import type { Page } from './page.ts';
import { Resource } from './resource.ts';

/** A resource within a stored page. */
interface Reference {
  readonly id: string;
  readonly size: number;
  readonly base64?: string;
}

/** Up to this size a resource stays in its page: an object for each page's barcode would cost more. */
const MAX_INLINE_BYTES = 4096;
const REMEMBERED = 10_000;

const staysInPage = ({ size }: Resource): boolean => size <= MAX_INLINE_BYTES;

/** The resources of a job's pages. All its sequences of pages share them, in a folder beside their own. */
export class StoredResources {
  readonly #objects: ObjectStore;
  readonly #folder: string;
  /** Bounded by size, because `max` sets aside all its room at once, and most jobs have no resources. */
  readonly #stored = new LRUCache<string, true>({ maxSize: REMEMBERED, sizeCalculation: () => 1 });

  constructor(objects: ObjectStore, pagesPrefix: string) {
    this.#objects = objects;
    this.#folder = posix.join(pagesPrefix, '../resources/');
  }

  /** Stores those of the page's resources that are new, and gives the page as it is to be stored. */
  async stow(page: Page): Promise<object> {
    const resources: Reference[] = [];
    for (const resource of page.resources ?? []) {
      const { id, size } = resource;
      const base64 = staysInPage(resource) ? (await resource.bytes()).toString('base64') : undefined;
      resources.push({ id, size, base64 });
      const key = this.#folder + id;
      if (base64 !== undefined || resource.key === key || this.#stored.get(id)) continue;
      await this.#objects.put(key, await resource.bytes());
      this.#stored.set(id, true);
    }
    return { ...page, resources };
  }

  /** A page as it was stored, with resources that are read when they are drawn. */
  attach(page: Page): Page {
    const resources = (page.resources as readonly Reference[]).map(({ id, size, base64 }) => {
      if (base64 !== undefined) return new Resource(id, size, Buffer.from(base64, 'base64'));
      const key = this.#folder + id;
      return new Resource(id, size, { key, read: () => readAll(this.#objects.read(key)) });
    });
    return { ...page, resources };
  }
}

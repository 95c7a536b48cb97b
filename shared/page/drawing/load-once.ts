import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';

/** Measured by the files' own sizes. */
const MAX_CACHED_BYTES = 128 * 1024 * 1024;

const digests = new WeakMap<Uint8Array, string>();
const cache = new LRUCache<string, Promise<unknown>>({ maxSize: MAX_CACHED_BYTES });

/** The same content, loaded in the same way, gives the same object: parsed once, and held once by a PDF. */
export function loadOnce<T>(bytes: Uint8Array, way: string, load: () => Promise<T>): Promise<T> {
  const digest = digests.get(bytes) ?? createHash('sha256').update(bytes).digest('hex');
  digests.set(bytes, digest);
  const key = `${way} ${digest}`;
  const known = cache.get(key);
  if (known) return known as Promise<T>;
  const loading = load();
  cache.set(key, loading, { size: bytes.length + 1 });
  // A failure names its file, and the same content may come again under another name.
  loading.catch(() => cache.delete(key));
  return loading;
}

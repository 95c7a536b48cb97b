import { LRUCache } from 'lru-cache';
import { digest, shortId } from '../../base/text/digest.ts';
import { Records } from '../../ports/records.ts';
import type { RowKey, Table } from '../../ports/table.ts';
import { type LookupTable, roughKey, rowsByRoughKey } from './lookup-table.ts';
import { differ, type ParsedTable, type TableRow } from './parse-table.ts';

/** A table's rows are hashed by key into buckets, so that a lookup reads one small row of the store. */
export interface TableManifest {
  readonly id: string;
  readonly columns: readonly string[];
  readonly keyColumn: number;
  readonly rows: number;
  readonly buckets: number;
}

interface Bucket {
  readonly rows: readonly TableRow[];
}

const BUCKET_BYTES = 8000;
const CACHED_BUCKETS = 1000;

const bucketOf = (rough: string, buckets: number): number =>
  Number.parseInt(digest(rough).slice(0, 8), 16) % buckets;
const bucketKey = (id: string, bucket: number): RowKey => ({
  partition: `table#${id}#${bucket}`,
  sort: 'rows',
});
const manifestKey = (id: string): RowKey => ({ partition: `table#${id}`, sort: 'manifest' });

/** Stores the table unless the same one is there. */
export async function publishTable(store: Table, table: ParsedTable): Promise<TableManifest> {
  const { columns, keyColumn, rows } = table;
  const json = JSON.stringify(table);
  const id = shortId(digest(json));
  const manifests = new Records<TableManifest>(store);
  const stored = await manifests.get(manifestKey(id));
  if (stored) return stored;

  const count = Math.ceil(Buffer.byteLength(json) / BUCKET_BYTES);
  const buckets = Array.from({ length: count }, (): TableRow[] => []);
  if (keyColumn < 0) {
    for (const [index, row] of rows.entries()) buckets[index % count]?.push(row);
  }
  for (const [rough, alike] of rowsByRoughKey(table)) {
    buckets[bucketOf(rough, count)]?.push(...distinctRows(alike, keyColumn));
  }
  await new Records<Bucket>(store).putAll(
    buckets.map((held, index) => [bucketKey(id, index), { rows: held }]),
  );
  const manifest = { id, columns, keyColumn, rows: rows.length, buckets: count };
  await manifests.create(manifestKey(id), manifest);
  return manifest;
}

/** Two rows that differ are enough to make a key ambiguous; more would only swell its bucket. */
function distinctRows(alike: readonly TableRow[], keyColumn: number): TableRow[] {
  const kept: TableRow[] = [];
  for (const row of alike) {
    const [first, second] = kept.filter(({ cells }) => cells[keyColumn] === row.cells[keyColumn]);
    if (!first || (!second && differ(first, row))) kept.push(row);
  }
  return kept;
}

export function openPublishedTable(store: Table, manifest: TableManifest): LookupTable {
  const { id, columns, keyColumn, buckets } = manifest;
  const cache = new LRUCache<number, Bucket>({
    max: CACHED_BUCKETS,
    ignoreFetchAbort: true,
    fetchMethod: (bucket) => new Records<Bucket>(store).get(bucketKey(id, bucket)),
  });
  return {
    columns,
    keyColumn,
    async allRows() {
      const all = await Promise.all(Array.from({ length: buckets }, (_, bucket) => cache.forceFetch(bucket)));
      return all.flatMap(({ rows }) => rows).sort((a, b) => a.line - b.line);
    },
    async rowsLike(key) {
      const rough = roughKey(key);
      const { rows } = await cache.forceFetch(bucketOf(rough, buckets));
      return rows.filter(({ cells }) => roughKey(cells[keyColumn] ?? '') === rough);
    },
  };
}

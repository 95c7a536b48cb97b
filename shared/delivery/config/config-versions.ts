import { LRUCache } from 'lru-cache';
import type { Home } from '../../ports/home.ts';
import { Records } from '../../ports/records.ts';
import type { RowKey } from '../../ports/table.ts';
import { openPublishedTable, type TableManifest } from '../../split/tables/published-table.ts';
import { type Config, compileReports, readSettings } from './config.ts';
import { type FileDigests, publishedFiles } from './published-files.ts';

/** A published version never changes, and its id derives from its content. */
export interface VersionManifest {
  readonly files: FileDigests;
  readonly tables: Readonly<Record<string, TableManifest>>;
  /** Kept so that the tables can be edited. */
  readonly tableFiles?: FileDigests;
}

export interface Publication {
  readonly version: string;
  readonly at: string;
  /** The config folder that it came from, as an absolute path on the publisher's machine. */
  readonly folder?: string | undefined;
  readonly by?: string | undefined;
  /** It was made through the API, so a config folder has it only if `folder` is set. */
  readonly edited?: boolean | undefined;
}

export const CURRENT_KEY: RowKey = { partition: 'config', sort: 'current' };
export const versionKey = (version: string): RowKey => ({ partition: `config#${version}`, sort: 'manifest' });

export function currentPublication(home: Home): Promise<Publication | undefined> {
  return new Records<Publication>(home.table).get(CURRENT_KEY);
}

export function versionManifest(home: Home, version: string): Promise<VersionManifest | undefined> {
  return new Records<VersionManifest>(home.table).get(versionKey(version));
}

const CACHED_VERSIONS = 4;
const caches = new WeakMap<Home, LRUCache<string, Config>>();

/** Read and compiled once a process, not once a message. */
export function publishedConfig(home: Home, version: string): Promise<Config> {
  const cache =
    caches.get(home) ??
    new LRUCache<string, Config>({
      max: CACHED_VERSIONS,
      ignoreFetchAbort: true,
      fetchMethod: (wanted) => readVersion(home, wanted),
    });
  caches.set(home, cache);
  return cache.forceFetch(version);
}

async function readVersion(home: Home, version: string): Promise<Config> {
  const manifest = await versionManifest(home, version);
  if (!manifest) throw new Error(`Configuration version ${version} is not in the table.`);
  const files = publishedFiles(home, manifest.files);
  const parsed = await readSettings(files);
  const tables = Object.entries(parsed.value.tables).flatMap(([name, settings]) => {
    const table = manifest.tables[name];
    return table ? [[name, { ...openPublishedTable(home.table, table), settings }] as const] : [];
  });
  return { settings: parsed.value, files, reports: await compileReports(parsed), tables: new Map(tables) };
}

/** The configuration that new jobs use, once one is published. */
export async function currentConfig(home: Home): Promise<Config | undefined> {
  const current = await currentPublication(home);
  return current && publishedConfig(home, current.version);
}

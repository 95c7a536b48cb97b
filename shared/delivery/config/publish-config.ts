import { resolve } from 'node:path';
import pMap from 'p-map';
import { digest, shortId } from '../../base/text/digest.ts';
import type { Home } from '../../ports/home.ts';
import { Records } from '../../ports/records.ts';
import { publishTable, type TableManifest } from '../../split/tables/published-table.ts';
import { type VersionManifest, versionKey } from './config-versions.ts';
import type { CheckedConfig } from './load-config-folder.ts';
import { makeCurrent, type PublishOptions, type PublishResult } from './publications.ts';
import { type FileDigests, publishFile } from './published-files.ts';

/** Stores a checked configuration and, as the last step, makes it the one that new jobs use. */
export async function publishConfig(
  home: Home,
  config: CheckedConfig,
  options: PublishOptions = {},
): Promise<PublishResult> {
  const { folder } = config.files;
  return makeCurrent(home, await storeVersion(home, config), folder && resolve(folder), options);
}

/** Returns the version's id. */
export async function storeVersion(home: Home, config: CheckedConfig): Promise<string> {
  const files = [...config.files.used, ...config.tableFiles];
  const tables: Record<string, TableManifest> = {};
  for (const [name, table] of config.parsedTables) tables[name] = await publishTable(home.table, table);
  const manifest = { files: digestsOf(config.files.used), tables, tableFiles: digestsOf(config.tableFiles) };
  const version = shortId(manifest);

  const manifests = new Records<VersionManifest>(home.table);
  if (!(await manifests.get(versionKey(version)))) {
    await pMap(files, ([name, content]) => publishFile(home, name, content), { concurrency: 8 });
    await manifests.create(versionKey(version), manifest);
  }
  return version;
}

function digestsOf(files: ReadonlyMap<string, Uint8Array>): FileDigests {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(sorted.map(([name, content]) => [name, digest(content)]));
}

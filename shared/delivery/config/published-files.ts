import { gunzipSync, gzipSync } from 'node:zlib';
import { type ConfigFiles, nameInFolder } from '../../base/settings/config-files.ts';
import { digest } from '../../base/text/digest.ts';
import type { Home } from '../../ports/home.ts';
import { ASSETS } from '../../ports/object-keys.ts';
import { readAll } from '../../ports/read-all.ts';
import { Records } from '../../ports/records.ts';

/** The digest of each file of a version, by name. Content is stored once, under its digest. */
export type FileDigests = Readonly<Record<string, string>>;

interface Part {
  readonly base64: string;
}

const PART_CHARACTERS = 300_000;

/** Rules and designs live in the table. Pictures and fonts are too big for it, and go to the object store. */
const livesInTable = (name: string): boolean => /\.ya?ml$/i.test(name);

export async function publishFile(home: Home, name: string, content: Uint8Array): Promise<void> {
  const id = digest(content);
  if (!livesInTable(name)) {
    if (!(await home.objects.head(ASSETS + id))) await home.objects.put(ASSETS + id, content);
    return;
  }
  const base64 = gzipSync(content).toString('base64');
  await new Records<Part>(home.table).putAll(
    Array.from({ length: Math.ceil(base64.length / PART_CHARACTERS) }, (_, index) => [
      { partition: `file#${id}`, sort: String(index).padStart(4, '0') },
      { base64: base64.slice(index * PART_CHARACTERS, (index + 1) * PART_CHARACTERS) },
    ]),
  );
}

export function publishedFiles(home: Home, digests: FileDigests): ConfigFiles {
  const byName = new Map(Object.entries(digests));
  return {
    async read(name) {
      const id = byName.get(nameInFolder(name) ?? '');
      if (id === undefined) return undefined;
      if (!livesInTable(name)) return readAll(home.objects.read(ASSETS + id));
      let base64 = '';
      for await (const part of new Records<Part>(home.table).query(`file#${id}`)) base64 += part.base64;
      return gunzipSync(Buffer.from(base64, 'base64'));
    },
    list: async (folder) =>
      [...byName.keys()].filter((name) => folder === '' || name.startsWith(`${folder}/`)),
    show: (name) => name,
  };
}

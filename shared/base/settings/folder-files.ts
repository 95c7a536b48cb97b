import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import { systemCodeOf } from '../faults/message-of.ts';
import { type ConfigFiles, nameInFolder } from './config-files.ts';
import { ConfigError } from './place.ts';

export const MAX_CONFIG_FILE_BYTES = 200 * 1024 * 1024;
const MAX_LISTED_FILES = 20_000;
const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG']);

/** A config folder on disk. It remembers what was read, so that what is published is what was checked. */
export class FolderFiles implements ConfigFiles {
  readonly folder: string;
  readonly used = new Map<string, Uint8Array>();

  constructor(folder: string) {
    this.folder = folder;
  }

  async read(name: string): Promise<Uint8Array | undefined> {
    const plain = nameInFolder(name);
    if (plain === undefined) return undefined;
    const content = this.used.get(plain) ?? (await this.#readFromDisk(plain));
    if (content) this.used.set(plain, content);
    return content;
  }

  async list(folder: string): Promise<string[]> {
    const start = folder === '' ? '' : nameInFolder(folder);
    const pending = start === undefined ? [] : [start];
    const names: string[] = [];
    for (const current of pending) {
      if (names.length > MAX_LISTED_FILES) break;
      const entries = await readdir(join(this.folder, current), { withFileTypes: true }).catch(() => []);
      for (const entry of entries) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        (entry.isDirectory() ? pending : names).push(posix.join(current, entry.name));
      }
    }
    return names.sort();
  }

  show(name: string): string {
    return join(this.folder, name);
  }

  async #readFromDisk(name: string): Promise<Uint8Array | undefined> {
    const refuse = (why: string): ConfigError => new ConfigError([`${this.show(name)}: ${why}`]);
    try {
      const path = await realpath(join(this.folder, name));
      const within = relative(await realpath(this.folder), path);
      if (within.startsWith(`..${sep}`) || isAbsolute(within)) {
        throw refuse('This is a link to a file outside the config folder. Copy the file into it.');
      }
      if ((await stat(path)).size > MAX_CONFIG_FILE_BYTES) {
        throw refuse(`The file is past the limit of ${MAX_CONFIG_FILE_BYTES / 1024 / 1024} MB.`);
      }
      return await readFile(path);
    } catch (error) {
      const code = systemCodeOf(error);
      if (code === undefined) throw error;
      if (ABSENT.has(code)) return undefined;
      throw refuse(`The file cannot be read (${code}).`);
    }
  }
}

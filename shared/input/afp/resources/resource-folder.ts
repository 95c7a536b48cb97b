import { posix } from 'node:path';
import { type ConfigFiles, nameInFolder } from '../../../base/settings/config-files.ts';
import { wildcard } from '../../../base/text/wildcard.ts';
import type { FontEntry, FontTable } from './font-table.ts';

export const FONT_TABLE = 'fonts.yaml';

/** Case, blanks, hyphens and underscores do not count, so that "Segoe UI" finds segoeui.ttf. */
const plain = (name: string): string => name.toUpperCase().replace(/[\s_-]/g, '');

/** The user's copies of the host's resources. A name from a spool is looked up, never made into a path. */
export class ResourceFolder {
  readonly #files: ConfigFiles;
  readonly #paths = new Map<string, string>();
  #table: FontTable | undefined;

  /** Gives nothing if the folder has no files. Throws `ConfigError` for a mistake in its font table. */
  static async open(files: ConfigFiles, folder: string): Promise<ResourceFolder | undefined> {
    const name = nameInFolder(folder)?.replace(/\/$/, '').replace(/^\.$/, '');
    const paths = name === undefined ? [] : await files.list(name);
    if (paths.length === 0) return undefined;
    const opened = new ResourceFolder(files, paths);
    const tablePath = opened.#paths.get(plain(FONT_TABLE));
    const content = tablePath && (await files.read(tablePath));
    if (content) {
      const { parseFontTable } = await import('./font-table.ts');
      opened.#table = parseFontTable(content, files.show(tablePath), (file) => opened.has(file));
    }
    return opened;
  }

  private constructor(files: ConfigFiles, paths: readonly string[]) {
    this.#files = files;
    for (const path of paths) this.#paths.set(plain(posix.parse(path).name), path);
    for (const path of paths) this.#paths.set(plain(posix.basename(path)), path);
  }

  has(name: string): boolean {
    return this.#paths.has(plain(posix.basename(name)));
  }

  /** The file of this name, with any extension or none. */
  async read(name: string): Promise<Buffer | undefined> {
    const path = this.#paths.get(plain(posix.basename(name)));
    const bytes = path === undefined ? undefined : await this.#files.read(path);
    return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Publishing takes along the files that were read. */
  async readAll(): Promise<void> {
    for (const path of new Set(this.#paths.values())) await this.#files.read(path);
  }

  fontEntry(names: readonly string[]): FontEntry | undefined {
    return firstMatch(this.#table?.fonts, names);
  }

  encodingOf(codePage: string): string | undefined {
    return firstMatch(this.#table?.codePages, [codePage]);
  }
}

function firstMatch<Entry>(table: Record<string, Entry> = {}, names: readonly string[]): Entry | undefined {
  return Object.entries(table).find(([pattern]) => names.some(wildcard(pattern)))?.[1];
}

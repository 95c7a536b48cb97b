import { posix } from 'node:path';
import { closest } from '../text/closest.ts';
import { ConfigError, type Place } from './place.ts';

export const SETTINGS_FILE = 'fanfold.yaml';
/** Of YAML and PPFA, which take a hundred times their size in memory to parse. */
const MAX_SOURCE_BYTES = 4 * 2 ** 20;

/**
 * The files of one configuration, by their names within the config folder: the folder itself while it is
 * checked, or a published version. Publishing takes along exactly the files that checking read.
 */
export interface ConfigFiles {
  read(name: string): Promise<Uint8Array | undefined>;
  /** The names of all files below a folder; `''` is the config folder itself. */
  list(folder: string): Promise<string[]>;
  /** The name as messages show it. */
  show(name: string): string;
}

/** Files that remember what was read, so that what is published is what was checked. */
export interface CheckedFiles extends ConfigFiles {
  readonly used: ReadonlyMap<string, Uint8Array>;
  /** The folder on disk that holds them, if one does. */
  readonly folder?: string | undefined;
}

/** The plain form of a name, or nothing if it leads out of the config folder. */
export function nameInFolder(name: string): string | undefined {
  const plain = posix.normalize(name.replaceAll('\\', '/'));
  return /^(\/|\.\.(\/|$)|[A-Za-z]:)/.test(plain) || plain.includes('\0') ? undefined : plain;
}

export function checkSourceSize(content: Uint8Array, shownAs: string): void {
  if (content.length <= MAX_SOURCE_BYTES) return;
  throw new ConfigError([
    `${shownAs}: The file is past the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MB. Is it the right one? Long lists belong in a table.`,
  ]);
}

/** A file that the setting at `place` names. */
export async function readNamedFile(files: ConfigFiles, name: string, place: Place): Promise<Uint8Array> {
  const plain = nameInFolder(name);
  if (plain === undefined)
    throw place.error(`"${name}" is outside the config folder. Copy the file into it.`);
  const content = await files.read(plain);
  if (content) return content;
  const near = closest(plain, await files.list(posix.dirname(plain).replace(/^\.$/, '')));
  const next = near ? `Did you mean "${near}"?` : 'File names are relative to the config folder.';
  throw place.error(`There is no file "${name}". ${next}`);
}

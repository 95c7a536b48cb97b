import { posix } from 'node:path';
import { UsageError } from '../../base/faults/usage-error.ts';
import type { ConfigFiles } from '../../base/settings/config-files.ts';
import { ConfigError } from '../../base/settings/place.ts';
import type { Font } from '../../page/drawing/font.ts';
import { loadFont } from '../../page/drawing/load-font.ts';
import { loadImage } from '../../page/drawing/load-image.ts';
import { loadOverlay } from '../../page/drawing/load-overlay.ts';
import type { ImageOperation, OverlayOperation } from '../../page/drawing/sheet.ts';

export type ResourceKind = 'overlay' | 'segment' | 'object';
/** At its natural size, with its top left corner at 0, 0. */
export type Picture = ImageOperation | OverlayOperation;

/** What the host puts before a name that is not quoted. */
export const PREFIXES: Readonly<Record<ResourceKind, string>> = { overlay: 'O1', segment: 'S1', object: '' };
const PICTURE = /\.(pdf|png|jpe?g)$/i;
const FONT = /\.(ttf|otf|ttc)$/i;

/** The entry for a resource's name, whichever of the two has the host's prefix. */
export function findResource<Value>(
  all: ReadonlyMap<string, Value>,
  kind: ResourceKind,
  name: string,
): Value | undefined {
  const key = name.trim().toUpperCase();
  const prefix = PREFIXES[kind];
  return (
    all.get(key) ??
    all.get(prefix + key) ??
    (key.startsWith(prefix) ? all.get(key.slice(prefix.length)) : undefined)
  );
}

/**
 * The folders `overlays`, `segments`, `objects` and `fonts`, beside the definition or at the top of the config
 * folder. A name is only ever looked up in their listings, never made into a path.
 */
export class ResourceLibrary {
  readonly #files: ConfigFiles;
  readonly #homes: readonly string[];
  readonly #pictures = new Map<string, Promise<Picture>>();

  constructor(files: ConfigFiles, definitionName: string) {
    this.#files = files;
    this.#homes = [...new Set(['.', posix.dirname(definitionName)])];
  }

  /** The files of a kind, by their names in upper case and without the extension. */
  catalogue(kind: ResourceKind, place: string): Promise<Map<string, string>> {
    return this.#list(`${kind}s`, PICTURE, place);
  }

  picture(file: string, page: number, place: string): Promise<Picture> {
    const key = `${page} ${file}`;
    const picture =
      this.#pictures.get(key) ??
      this.#load<Picture>(file, place, async (bytes) => {
        if (/\.pdf$/i.test(file)) {
          const overlay = await loadOverlay(bytes, file, page);
          return { kind: 'overlay', overlay, x: 0, y: 0, width: overlay.width, height: overlay.height };
        }
        const image = await loadImage(bytes, file);
        return { kind: 'image', image, x: 0, y: 0, width: image.width, height: image.height };
      });
    this.#pictures.set(key, picture);
    return picture;
  }

  /** The user's file for the first of these names that has one. Blanks and hyphens do not count. */
  async font(names: readonly string[], place: string): Promise<Font | undefined> {
    const plain = (name: string): string => name.toUpperCase().replace(/[\s_-]/g, '');
    const all = new Map(
      [...(await this.#list('fonts', FONT, place))].map(([name, file]) => [plain(name), file]),
    );
    const file = names.map((name) => all.get(plain(name))).find((found) => found !== undefined);
    return file === undefined ? undefined : this.#load(file, place, (bytes) => loadFont(bytes, file));
  }

  async #list(folderName: string, extension: RegExp, place: string): Promise<Map<string, string>> {
    const byName = new Map<string, string>();
    for (const folder of this.#homes.map((home) => posix.join(home, folderName))) {
      for (const file of await this.#files.list(folder)) {
        if (!extension.test(file) || posix.dirname(file) !== folder) continue;
        const name = posix.basename(file).replace(extension, '').toUpperCase();
        const twin = byName.get(name);
        if (twin && posix.dirname(twin) === folder) {
          throw new ConfigError([
            `${place}: "${twin}" and "${file}" both have the name ${name}. Remove one.`,
          ]);
        }
        byName.set(name, file);
      }
    }
    return byName;
  }

  async #load<Loaded>(
    file: string,
    place: string,
    load: (bytes: Uint8Array) => Promise<Loaded>,
  ): Promise<Loaded> {
    const bytes = await this.#files.read(file);
    if (!bytes)
      throw new ConfigError([`${place}: "${file}" cannot be read. Copy it into the config folder again.`]);
    try {
      return await load(bytes);
    } catch (error) {
      throw error instanceof UsageError ? new ConfigError([`${place}: ${error.message}`]) : error;
    }
  }
}

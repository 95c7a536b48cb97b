import { request, send } from '../api/request.ts';

export const SETTINGS = 'fanfold.yaml';

/** The version that the designer's edits are laid over. */
export interface Published {
  readonly version: string;
  readonly names: readonly string[];
  /** Its YAML files, by name. */
  readonly texts: Readonly<Record<string, string>>;
}

/** Default: the current version. */
export async function loadPublished(wanted?: string): Promise<Published> {
  const { version, files } = await request('GET /config', { query: { version: wanted } });
  const names = files.map(({ name }) => name);
  const texts = files
    .filter(({ name, editable }) => editable && /\.ya?ml$/i.test(name))
    .map(async ({ name }) => {
      const route = `/config/files/${name.split('/').map(encodeURIComponent).join('/')}`;
      return [name, decode(await (await send('GET', route, { query: { version } })).arrayBuffer())];
    });
  return { version, names, texts: Object.fromEntries(await Promise.all(texts)) };
}

/** As editors save it: UTF-16 with its mark, UTF-8, or else Windows-1252. */
function decode(bytes: ArrayBuffer): string {
  const first = new Uint8Array(bytes)[0];
  const encoding = first === 0xff ? 'utf-16le' : first === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

import { posix } from 'node:path';
import { z } from 'zod';
import { Hold } from '../../base/faults/hold.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import { type ConfigFiles, nameInFolder, readNamedFile } from '../../base/settings/config-files.ts';
import type { Place } from '../../base/settings/place.ts';
import { compileTemplate, type Values } from '../../base/templates/template.ts';
import type { Context } from './element.ts';

const MAX_CANDIDATES = 2000;
const NOTHING = 'none';

export const chosenFileShape = {
  file: z
    .string()
    .min(1)
    .describe('A file in the config folder. The data may choose: "logos/{{ brand }}.png".'),
  fallback: z
    .string()
    .min(1)
    .optional()
    .describe(
      'The file to use when the data names none that exists, or "none". Omitted: the document is held.',
    ),
};

export interface FileKind<Content> {
  readonly extension: RegExp;
  load(bytes: Uint8Array, name: string): Promise<Content>;
}

export async function loadNamed<Content>(
  name: string,
  kind: FileKind<Content>,
  files: ConfigFiles,
  place: Place,
): Promise<Content> {
  return kind.load(await readNamedFile(files, name, place), name).catch((error: unknown) => {
    throw place.error(messageOf(error));
  });
}

/**
 * Every file that the name can come to is read now, so that it is checked and published. The data then picks
 * among those, and never reaches the file system.
 */
export async function compileChosenFile<Content>(
  { file, fallback }: { file: string; fallback?: string },
  kind: FileKind<Content>,
  { files, place, vocabulary }: Context,
): Promise<(values: Values) => Content | undefined> {
  const at = place.at('file');
  const spare =
    fallback === undefined || fallback === NOTHING
      ? undefined
      : await loadNamed(fallback, kind, files, place.at('fallback'));
  if (!/\{[{%]/.test(file)) {
    const content = await loadNamed(file, kind, files, at);
    return () => content;
  }

  const template = compileTemplate(file, vocabulary, at);
  const names = (await candidates(file, files, at)).filter((name) => kind.extension.test(name));
  if (names.length === 0 && fallback === undefined)
    throw at.error(`No file in the config folder fits "${file}". Add one, or give a "fallback".`);
  if (names.length > MAX_CANDIDATES)
    throw at.error(
      `More than ${MAX_CANDIDATES} files fit "${file}". Move those that it needs to their own folder.`,
    );
  const exact = new Map<string, Content>();
  for (const name of names) exact.set(name, await loadNamed(name, kind, files, at));
  // Hosts write in capitals. Names that differ only in case must be met exactly.
  const anyCase = new Map<string, Content | undefined>();
  for (const [name, content] of exact)
    anyCase.set(name.toLowerCase(), anyCase.has(name.toLowerCase()) ? undefined : content);

  return (values) => {
    const name = plain(template.render(values));
    const content = exact.get(name) ?? anyCase.get(name.toLowerCase());
    if (content || fallback !== undefined) return content ?? spare;
    throw new Hold(
      at.describe(`There is no file "${name}". Add it to the config folder, or give a "fallback".`),
      { code: 'design-failed' },
    );
  };
}

function plain(name: string): string {
  return name.trim().replace(/^\.\//, '');
}

async function candidates(file: string, files: ConfigFiles, place: Place): Promise<string[]> {
  // Between the first tag and the last, any text may or may not come out.
  const pieces = plain(file).split(/(\{%.*%\}|\{\{.*?\}\})/s);
  const folder = nameInFolder(posix.dirname(`${pieces[0]}x`));
  if (folder === undefined || folder === '.') {
    throw place.error(
      'A name that the data chooses must start with a folder inside the config folder: "logos/{{ brand }}.png".',
    );
  }
  const pattern = pieces.map((piece, index) => {
    if (index % 2 === 0) return piece.replace(/[^\w/]/g, '\\$&');
    return piece.startsWith('{%') ? '.*' : '[^/]*';
  });
  const fits = new RegExp(`^${pattern.join('')}$`, 'i');
  return (await files.list(folder)).filter((name) => fits.test(name));
}

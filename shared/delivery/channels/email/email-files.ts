import { posix } from 'node:path';
import { nameInFolder, readNamedFile } from '../../../base/settings/config-files.ts';
import { decodeSavedText } from '../../../base/text/decode-saved-text.ts';
import type { ChannelContext } from '../channel.ts';
import type { EmailSettings } from './email-settings.ts';

interface BodyFile {
  readonly name: string;
  readonly source: string;
}

/** The files that an email's settings name, by their plain names in the config folder. */
export interface EmailFiles {
  readonly bodyFile?: BodyFile | undefined;
  readonly htmlFile?: BodyFile | undefined;
  readonly images?: readonly string[] | undefined;
  readonly attachFiles?: readonly string[] | undefined;
}

/** What follows `cid:` for a picture. */
export const contentIdOf = (image: string): string => posix.basename(image);

/** Reads every one, so that a missing file is found now and publishing takes them all along. */
export async function readEmailFiles(
  settings: EmailSettings,
  { files, place }: ChannelContext,
): Promise<EmailFiles> {
  async function body(key: 'bodyFile' | 'htmlFile'): Promise<BodyFile | undefined> {
    const name = settings[key];
    if (name === undefined) return undefined;
    return { name, source: decodeSavedText(await readNamedFile(files, name, place.at(key))) };
  }
  async function list(key: 'images' | 'attachFiles'): Promise<string[] | undefined> {
    for (const [index, name] of (settings[key] ?? []).entries())
      await readNamedFile(files, name, place.at(key, index));
    return settings[key]?.map((name) => nameInFolder(name) ?? name);
  }
  const found = {
    bodyFile: await body('bodyFile'),
    htmlFile: await body('htmlFile'),
    images: await list('images'),
    attachFiles: await list('attachFiles'),
  };

  const html = found.htmlFile?.source ?? settings.html;
  const ids = (found.images ?? []).map(contentIdOf);
  if (ids.length > 0 && html === undefined)
    throw place.at('images').error('Pictures need "html" or "htmlFile" to show them.');
  const unfit = ids.findIndex((id, index) => !/^[\w.-]+$/.test(id) || ids.indexOf(id) < index);
  if (unfit >= 0)
    throw place
      .at('images', unfit)
      .error('Give each picture a name of its own, in letters, digits, - and _.');
  for (const [, id = ''] of html?.matchAll(/["'(=]cid:([\w.-]+)["')\s>]/g) ?? []) {
    if (!ids.includes(id))
      throw place
        .at(found.htmlFile ? 'htmlFile' : 'html')
        .error(`It shows cid:${id}. Add ${id} to "images".`);
  }
  return found;
}

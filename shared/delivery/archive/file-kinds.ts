import { extname } from 'node:path';
import { decodeSavedText } from '../../base/text/decode-saved-text.ts';
import { readUpTo } from '../../input/reading/read-up-to.ts';
import { traitsOfContentType, traitsOfExtension } from '../../output/formats/formats.ts';
import type { TextPages } from './text/pack-text.ts';

/** Text is read in memory, so a larger file is archived without it. */
export const MAX_READ_BYTES = 64 * 2 ** 20;

export async function contentTypeOf(name: string): Promise<string> {
  const known = traitsOfExtension(extname(name).slice(1).toLowerCase());
  if (known) return known.contentType;
  const { getMimeType } = await import('hono/utils/mime');
  const type = /^\.(log|lst|prn)$/i.test(extname(name)) ? 'text/plain' : getMimeType(name.toLowerCase());
  // Nobody has said which encoding it is in.
  return type?.replace(/;.*/, '') ?? 'application/octet-stream';
}

export async function textOfFile(
  contentType: string,
  content: () => AsyncIterable<Uint8Array>,
): Promise<TextPages | undefined> {
  const isPdf = contentType === 'application/pdf';
  const isText = contentType.startsWith('text/') || traitsOfContentType(contentType)?.isText;
  if (!isPdf && !isText) return undefined;
  const bytes = await readUpTo(content(), MAX_READ_BYTES);
  if (!bytes) return undefined;
  if (isPdf) return (await import('./text/pdf-text.ts')).textOfPdf(bytes);
  const pages = decodeSavedText(bytes)
    .replace(/\f\s*$/, '')
    .split('\f');
  return pages.map((page) => ({ lines: page.replace(/\r?\n$/, '').split(/\r\n?|\n/) }));
}

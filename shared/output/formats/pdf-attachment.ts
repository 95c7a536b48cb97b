import { posix } from 'node:path';
import { readNamedFile } from '../../base/settings/config-files.ts';
import { asHtml, asNamePart } from '../../base/templates/escapes.ts';
import { compileTemplate } from '../../base/templates/template.ts';
import { decodeSavedText } from '../../base/text/decode-saved-text.ts';
import { readAll } from '../../ports/read-all.ts';
import type { Attachment } from '../pdf/pdf-options.ts';
import type { OutputContext, OutputSource } from './output.ts';
import type { FormatContext } from './output-format.ts';
import type { AttachmentSettings } from './pdf-settings.ts';

type Content = (source: OutputSource) => Uint8Array | Promise<Uint8Array>;

export async function compileAttachment(
  settings: AttachmentSettings,
  context: FormatContext,
): Promise<(source: OutputSource) => Promise<Attachment>> {
  const { file, template, format, description, relationship } = settings;
  const own = format && (await context.compileFormat(format, context));
  const content: Content = own ? (source) => readAll(own.write(source)) : await contentOf(settings, context);
  const named =
    settings.name === undefined
      ? undefined
      : compileTemplate(settings.name, context.vocabulary, context.place.at('name'), asNamePart);
  return async (source) => {
    const name =
      named?.render(source.values) ??
      (own ? `${source.name}.${own.format.extensions[0]}` : posix.basename(file ?? template ?? ''));
    const mediaType = own
      ? own.format.contentType
      : ((await import('mime')).default.getType(name) ?? 'application/octet-stream');
    return { name, bytes: await content(source), mediaType, description, relationship };
  };
}

async function contentOf(
  { file, template = '' }: AttachmentSettings,
  context: OutputContext,
): Promise<Content> {
  const place = context.place.at(file ? 'file' : 'template');
  const bytes = await readNamedFile(context.files, file ?? template, place);
  if (file) return () => bytes;
  const escapeValue = /\.(xml|html?)$/i.test(template) ? asHtml : undefined;
  const { render } = compileTemplate(decodeSavedText(bytes), context.vocabulary, place, escapeValue);
  return ({ values }) => Buffer.from(render(values));
}

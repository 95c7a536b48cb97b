import { z } from 'zod';
import { textSchema } from '../../base/settings/value-schemas.ts';
import { asNamePart } from '../../base/templates/escapes.ts';
import { compileTemplate } from '../../base/templates/template.ts';
import { shortId } from '../../base/text/digest.ts';
import { csvSchema } from '../exports/csv.ts';
import { writeZip } from '../exports/zip.ts';
import { FORMATS, PLAIN_FORMATS, textOutputSchema } from './formats.ts';
import type { Output, OutputContext } from './output.ts';
import { compileOwnPassword, compilePassword, passwordShape } from './password.ts';
import { compilePdfOutput } from './pdf-output.ts';
import { pdfSchema } from './pdf-settings.ts';

export type { Output, OutputContext } from './output.ts';

const zipSchema = z.strictObject({
  ...passwordShape,
  name: textSchema.optional().describe("The name of the file inside; a template. Default: the document's."),
});

export const outputSettingsShape = {
  format: z
    .enum(['pdf', ...PLAIN_FORMATS])
    .optional()
    .describe('What is sent. Default: pdf.'),
  pdf: pdfSchema.optional().describe('Properties, protection, attachments and signature.'),
  text: textOutputSchema.optional().describe('For format: text.'),
  csv: csvSchema.optional().describe('For format: csv.'),
  zip: z
    .union([z.boolean(), zipSchema])
    .optional()
    .describe('Send it in a zip file, with or without a password.'),
};

export type OutputSettings = z.output<z.ZodObject<typeof outputSettingsShape>>;

type Content = Omit<Output, 'ownPasswords'>;

/** Throws `ConfigError`. */
export async function compileOutput(settings: OutputSettings, context: OutputContext): Promise<Output> {
  const { format = 'pdf', pdf, text, csv, zip } = settings;
  const stray = (['pdf', 'text', 'csv'] as const).find((block) => settings[block] && block !== format);
  if (stray) {
    const next =
      stray === 'pdf' ? 'To protect another format, use zip with a password' : `Set format: ${stray}`;
    throw context.place.at(stray).error(`"${stray}" does not apply to the format ${format}. ${next}.`);
  }
  // Rows and original bytes of different reports do not fit into one file, as their pages do.
  const joins = ['pdf', 'text', 'html', 'rtf'].includes(format);
  const signature = shortId([joins || context.report.name, format, pdf ?? text ?? csv ?? {}, zip || false]);
  let output: Content;
  if (format === 'pdf') {
    const write = await compilePdfOutput(pdf ?? {}, { ...context, place: context.place.at('pdf') });
    output = { signature, extension: 'pdf', contentType: 'application/pdf', isLaidOut: true, write };
  } else {
    const { extension, contentType, compile } = FORMATS[format];
    const charset = contentType.startsWith('text/') ? `; charset=${(text ?? csv)?.encoding ?? 'utf-8'}` : '';
    output = { signature, extension, contentType: contentType + charset, write: compile(settings, context) };
  }
  const zipping = typeof zip === 'object' ? zip : {};
  const inZip = { ...context, place: context.place.at('zip') };
  const passwords = [
    compileOwnPassword(pdf ?? {}, { ...context, place: context.place.at('pdf') }, 'PDF'),
    compileOwnPassword(zipping, inZip, 'zip'),
  ];
  return {
    ...(zip ? zipped(output, zipping, inZip) : output),
    ownPasswords: (values) => passwords.flatMap((password) => password?.(values) ?? []),
  };
}

function zipped(inner: Content, settings: z.output<typeof zipSchema>, context: OutputContext): Content {
  const password = compilePassword(settings, context, 'zip');
  const named = compileTemplate(
    settings.name ?? '',
    context.vocabulary,
    context.place.at('name'),
    asNamePart,
  );
  return {
    signature: inner.signature,
    extension: 'zip',
    isLaidOut: inner.isLaidOut,
    contentType: 'application/zip',
    async *write(source) {
      const name = asNamePart(named.render(source.values) || `${source.name}.${inner.extension}`);
      const options = { password: await password?.(source), modified: new Date(source.receivedAt) };
      yield* writeZip([{ name, bytes: inner.write(source) }], options);
    },
  };
}

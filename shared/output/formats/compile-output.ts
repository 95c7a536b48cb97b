import { z } from 'zod';
import { textSchema } from '../../base/settings/value-schemas.ts';
import { asNamePart } from '../../base/templates/escapes.ts';
import { compileTemplate } from '../../base/templates/template.ts';
import { shortId } from '../../base/text/digest.ts';
import { textFileShape } from '../exports/encode-text.ts';
import { writeZip } from '../exports/zip.ts';
import { compileWriter } from './compile-writer.ts';
import { DEFAULT_FORMAT, formatNamed, OUTPUT_FORMATS, ZIP } from './formats.ts';
import type { Output, OutputContext } from './output.ts';
import { isJoinable } from './output-format.ts';
import { compileOwnPassword, compilePassword, passwordShape } from './password.ts';
import { pdfSchema } from './pdf-settings.ts';

export type { Output, OutputContext } from './output.ts';

const zipSchema = z.strictObject({
  ...passwordShape,
  name: textSchema.optional().describe("The name of the file inside; a template. Default: the document's."),
});

/** The blocks of the formats that have settings of their own. */
const ownBlocks: Readonly<Record<string, z.ZodType>> = Object.fromEntries(
  OUTPUT_FORMATS.flatMap((name) => {
    const schema = formatNamed(name).settings?.({ z, textFileShape });
    return schema ? [[name, schema.optional().describe(`For format: ${name}.`)]] : [];
  }),
);

export const outputSettingsShape = {
  format: z.enum(OUTPUT_FORMATS).optional().describe(`What is sent. Default: ${DEFAULT_FORMAT}.`),
  pdf: pdfSchema.optional().describe('Properties, protection, attachments and signature.'),
  ...(ownBlocks as Record<never, never>),
  zip: z
    .union([z.boolean(), zipSchema])
    .optional()
    .describe('Send it in a zip file, with or without a password.'),
};

export type OutputSettings = z.output<z.ZodObject<typeof outputSettingsShape>>;

type Content = Omit<Output, 'ownPasswords'>;

/** Throws `ConfigError`. */
export async function compileOutput(settings: OutputSettings, context: OutputContext): Promise<Output> {
  const { format: name = DEFAULT_FORMAT, pdf, zip } = settings;
  const format = formatNamed(name);
  const blocks: Readonly<Record<string, unknown>> = settings;
  const ownBlock = format.takesPdfSettings ? 'pdf' : name;
  const stray = ['pdf', ...Object.keys(ownBlocks)].find((block) => blocks[block] && block !== ownBlock);
  if (stray) {
    const next =
      stray === 'pdf' ? 'To protect another format, use zip with a password' : `Set format: ${stray}`;
    throw context.place.at(stray).error(`"${stray}" does not apply to the format ${name}. ${next}.`);
  }
  // A format without settings may share its name with a channel.
  const own = format.takesPdfSettings || format.settings ? blocks[ownBlock] : undefined;
  const charset = (own === undefined ? undefined : format.charset?.(own)) ?? 'utf-8';
  const output: Content = {
    signature: shortId([isJoinable(format) || context.report.name, name, own ?? {}, zip || false]),
    extension: format.extensions[0],
    contentType: format.contentType + (format.contentType.startsWith('text/') ? `; charset=${charset}` : ''),
    isLaidOut: format.madeFrom === 'sheets',
    write: await compileWriter(format, own, context),
  };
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
    extension: ZIP.extensions[0],
    isLaidOut: inner.isLaidOut,
    contentType: ZIP.contentType,
    async *write(source) {
      const name = asNamePart(named.render(source.values) || `${source.name}.${inner.extension}`);
      const options = { password: await password?.(source), modified: new Date(source.receivedAt) };
      yield* writeZip([{ name, bytes: inner.write(source) }], options);
    },
  };
}

import { z } from 'zod';
import { parseYaml } from '../../../base/settings/parse-yaml.ts';
import { STANDARD_FAMILIES } from '../../../page/drawing/load-standard-font.ts';
import { ENCODING_ADVICE, isKnownEncoding } from '../../reading/encodings/encoding-names.ts';
import { MAX_FONT_SIZE } from '../afp-limits.ts';
import { DOUBLE_BYTE_CODE_PAGES } from '../fonts/encodings.ts';

const encodingSchema = z
  .union([z.string(), z.int()])
  .refine(
    (name) => isKnownEncoding(name) || DOUBLE_BYTE_CODE_PAGES.has(Number(name)),
    `is not an encoding that Fanfold reads. ${ENCODING_ADVICE}`,
  )
  .transform(String);

const entrySchema = z.strictObject({
  family: z.enum(STANDARD_FAMILIES).optional(),
  file: z.string().min(1).optional(),
  bold: z.boolean().optional(),
  italic: z.boolean().optional(),
  size: z.number().positive().max(MAX_FONT_SIZE).optional(),
  encoding: encodingSchema.optional(),
});

const tableSchema = z.strictObject({
  fonts: z
    .record(
      z.string(),
      entrySchema.refine(({ family, file }) => family || file, 'Give "family" or "file".'),
    )
    .default({}),
  codePages: z.record(z.string(), encodingSchema).default({}),
});

export type FontEntry = z.output<typeof entrySchema>;
export type FontTable = z.output<typeof tableSchema>;

/** Throws `ConfigError`. `hasFile` says whether the resource folder holds a font file. */
export function parseFontTable(
  content: Uint8Array,
  shownAs: string,
  hasFile: (name: string) => boolean,
): FontTable {
  const { value, place } = parseYaml(content, shownAs, tableSchema);
  for (const [name, { file }] of Object.entries(value.fonts)) {
    if (file && !hasFile(file))
      throw place.at('fonts', name, 'file').error(`There is no file "${file}" in this folder.`);
  }
  return value;
}

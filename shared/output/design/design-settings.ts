import { z } from 'zod';
import { nameSchema, oneOrMany, textSchema } from '../../base/settings/value-schemas.ts';
import { PAPER_NAMES, PAPER_SIZES } from '../../page/drawing/paper-sizes.ts';
import { fieldSchema } from '../../split/fields/field.ts';
import { codesSchema } from './codes/compile-codes.ts';
import { entriesSchema } from './element-list.ts';
import { conditionSchema } from './expressions.ts';
import { inserterSchema } from './inserter.ts';
import { lengthSchema } from './lengths.ts';
import { themeShape } from './theme.ts';

const pageSchema = z
  .strictObject({
    size: z
      .union([
        z.enum(PAPER_NAMES),
        z.tuple([lengthSchema, lengthSchema]).meta({ 'x-parts': ['Width', 'Height'] }),
      ])
      .default('A4')
      .describe('A paper name, or [width, height].'),
    orientation: z.enum(['portrait', 'landscape']).optional(),
  })
  .transform(({ size, orientation }) => {
    const [width, height] = typeof size === 'string' ? PAPER_SIZES[size] : size;
    const turned = orientation !== undefined && (orientation === 'landscape') !== width > height;
    return turned ? { width: height, height: width } : { width, height };
  });

const addedPagesSchema = oneOrMany(
  z.strictObject({
    when: conditionSchema.optional(),
    page: pageSchema.optional().describe("Default: the design's."),
    elements: entriesSchema,
  }),
).default([]);

const variableSchema = z.strictObject({
  start: textSchema.default('').describe('Its first value; a template.'),
  scope: z.enum(['document', 'page']).default('document').describe('When it starts again.'),
});

const MAX_PARTS = 100;
const partSchema = z.strictObject({ name: textSchema, when: conditionSchema.optional() });

export const designSchema = z.strictObject({
  page: pageSchema.prefault({}),
  theme: z
    .string()
    .min(1)
    .optional()
    .describe('A YAML file with fonts, colors and style that designs share.'),
  ...themeShape,
  fields: z.record(nameSchema, fieldSchema).default({}).describe('Values that are read anew from each page.'),
  variables: z
    .record(
      nameSchema,
      z.union([textSchema.transform((start) => variableSchema.parse({ start })), variableSchema]),
    )
    .default({})
    .describe('Values that "set" and "add" change, each with its first value.'),
  codes: z
    .union([z.boolean().transform((on) => (on ? codesSchema.parse({}) : undefined)), codesSchema])
    .optional()
    .describe('Obey ¶ codes in the data. Omitted: they are plain text.'),
  elements: entriesSchema.describe('What is drawn on each page, in order.'),
  cover: addedPagesSchema.describe('Pages before the document.'),
  back: addedPagesSchema.describe('The back of each page: the first whose "when" holds.'),
  appendix: addedPagesSchema.describe('Pages after the last, in each part.'),
  parts: z
    .array(z.union([textSchema.transform((name) => partSchema.parse({ name })), partSchema]))
    .min(1)
    .max(MAX_PARTS)
    .optional()
    .describe('A multi-part set: the document is drawn once for each, such as [Original, Copy].'),
  collate: z.boolean().default(true).describe('false: all parts of page 1, then all parts of page 2.'),
  duplex: z
    .boolean()
    .optional()
    .describe('Add blank backs, so that the cover, parts and appendix start on a front.'),
  inserter: inserterSchema
    .optional()
    .describe('Marks for an envelope inserter (OMR), on the front of each sheet.'),
});

export type DesignSettings = z.output<typeof designSchema>;
export type PageSize = DesignSettings['page'];

import { z } from 'zod';
import {
  nameSchema,
  oneOrMany,
  ordinalSchema,
  spanSchema,
  textSchema,
} from '../../base/settings/value-schemas.ts';
import { textTestSchema } from '../../split/selecting/text-test.ts';

const columnSchema = z.strictObject({
  column: ordinalSchema.optional().describe('The first column of the text.'),
  length: ordinalSchema.optional().describe('The number of columns. Default: to the end of the line.'),
  below: z.int().min(1).max(20).optional().describe('For a row of several lines: how far below its first.'),
  line: ordinalSchema
    .optional()
    .describe('A heading field: read on this line of each page, for the rows after it.'),
  after: textSchema.optional().describe('A heading field: the text after this label, for the rows after it.'),
  heading: textTestSchema
    .optional()
    .describe('A heading field: read on lines that match, for the rows after it.'),
  value: textSchema
    .optional()
    .describe("A template, over the document's values and earlier columns as row.NAME."),
  carry: z.boolean().optional().describe('A blank repeats the value above it.'),
  required: z.boolean().optional().describe('A line on which this is blank is not a row.'),
  type: z
    .enum(['text', 'number', 'date'])
    .optional()
    .describe('Default: date if there is a format, else text.'),
  format: z.string().optional().describe('How a date is printed: DMY, MDY, YMD, CYMD, JUL or a picture.'),
  pivot: z.int().min(0).max(100).optional().describe('Two-digit years from here on are 19xx. Default 40.'),
  decimalMark: z.enum(['.', ',']).optional().describe("A number's decimal mark."),
  title: textSchema.optional().describe('The heading in CSV and XLSX. Default: the name.'),
});

export const extractSchema = z.strictObject({
  rows: oneOrMany(textTestSchema)
    .optional()
    .describe('What marks a detail line. Omitted: it fits the columns.'),
  skip: oneOrMany(textTestSchema).optional().describe('What marks a line that is not one, such as a total.'),
  lines: spanSchema.optional().describe('The lines of a page that can be rows, such as 8-60.'),
  columns: z
    .record(nameSchema, columnSchema)
    .refine((columns) => Object.keys(columns).length > 0, 'Name at least one column.')
    .describe('In order, by name.'),
});

export type ExtractSettings = z.output<typeof extractSchema>;
export type ColumnSettings = z.output<typeof columnSchema>;

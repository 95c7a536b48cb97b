import { z } from 'zod';
import { nameSchema, oneOrMany, ordinalSchema, textSchema } from '../../../base/settings/value-schemas.ts';
import { colorSchema } from '../color.ts';
import type { EntriesSchema } from '../element.ts';
import { strokeSchema } from '../elements/line.ts';
import { conditionSchema } from '../expressions.ts';
import { lengthSchema, offsetSchema, pointSchema, spaceSchema } from '../lengths.ts';
import { rowsSchema } from '../rows.ts';
import { alignSchema } from '../text-block.ts';
import { styleShape } from '../theme.ts';

const columnSchema = z.strictObject({
  heading: textSchema.optional(),
  field: nameSchema.optional().describe('The field of the row that the column shows.'),
  value: textSchema.optional().describe('Or a template.'),
  width: lengthSchema,
  align: alignSchema.optional(),
  ...styleShape,
});

const cellSchema = z.strictObject({
  value: textSchema,
  span: ordinalSchema.optional().describe('How many columns it takes.'),
  align: alignSchema.optional().describe('Default: that of its first column.'),
  ...styleShape,
});

const lookShape = {
  height: lengthSchema.optional().describe('The least height. Default: what its text needs.'),
  fill: colorSchema.optional(),
  lineAbove: strokeSchema.optional(),
  lineBelow: strokeSchema.optional(),
  ...styleShape,
};

function bandSchema(children: EntriesSchema) {
  return z.strictObject({
    ...lookShape,
    cells: z
      .array(z.union([textSchema.transform((value) => ({ value })), cellSchema]))
      .optional()
      .describe('Text under the columns, from the left.'),
    elements: children.optional().describe("Placed from the band's top left corner."),
  });
}

const sortKeySchema = z.union([
  nameSchema.transform((by) => ({ by, descending: false })),
  z.strictObject({ by: nameSchema, descending: z.boolean().default(false) }),
]);

export function tableSchema(children: EntriesSchema) {
  const band = bandSchema(children);
  return z.strictObject({
    rows: rowsSchema,
    at: pointSchema,
    bottom: offsetSchema.describe('How far down a page the table may reach.'),
    continueAt: offsetSchema.optional().describe('Its top on later pages. Default: as on the first.'),
    rowsPerPage: ordinalSchema.optional().describe('The most rows on a page.'),
    columns: z.array(columnSchema).min(1),
    padding: z
      .tuple([spaceSchema, spaceSchema])
      .meta({ 'x-parts': ['Across', 'Down'] })
      .default([4, 3])
      .describe('In each cell: [across, down].'),
    stripe: colorSchema.optional().describe('The fill of every second row.'),
    ...styleShape,
    sort: oneOrMany(sortKeySchema).optional().describe('Fields of the row. Default: the order of the spool.'),
    totals: z
      .union([z.array(nameSchema), z.record(nameSchema, textSchema)])
      .default([])
      .describe('The fields to add up, or names with the template of what each row adds.'),
    keepWithNext: conditionSchema.optional().describe('No page ends after a row for which this holds.'),
    keepTogether: textSchema.optional().describe('Neighbouring rows with the same value stay on one page.'),
    breakBefore: conditionSchema.optional().describe('A row for which this holds starts a page.'),
    heading: band.optional().describe('On each page, above the rows.'),
    row: band.optional().describe('How each row looks.'),
    variants: z
      .array(band.extend({ when: conditionSchema }))
      .default([])
      .describe('Other looks for a row; the first whose "when" holds is used.'),
    group: z
      .strictObject({
        by: nameSchema.describe('A group ends when this field changes.'),
        heading: band.optional(),
        footing: band.optional(),
        keepTogether: z.boolean().optional().describe('Keep a group on one page, if it fits on one.'),
        newPage: z.boolean().optional(),
        summary: z.boolean().optional().describe('Leave out the rows themselves.'),
      })
      .optional(),
    carriedForward: band.optional().describe('Under the rows, on each page but the last.'),
    broughtForward: band.optional().describe('Above the rows, on each page but the first.'),
    trailer: band
      .extend({ top: offsetSchema.optional().describe('A fixed place. Default: straight after the rows.') })
      .optional()
      .describe('On the last page.'),
  });
}

export type TableSettings = z.output<ReturnType<typeof tableSchema>>;
export type BandSettings = z.output<ReturnType<typeof bandSchema>>;
export type CellSettings = z.output<typeof cellSchema>;

export function totalNames({ totals }: Pick<TableSettings, 'totals'>): string[] {
  return Array.isArray(totals) ? totals : Object.keys(totals);
}

import { z } from 'zod';
import { EVERYTHING, type Span, spanSchema } from '../../../base/settings/value-schemas.ts';
import { COURIER_PITCH } from '../../../page/drawing/font.ts';
import type { Page } from '../../../page/model/page.ts';
import { copyArea } from '../../composition/copy-area.ts';
import { drawCodedArea } from '../codes/draw-coded-area.ts';
import { drawArea } from '../draw-area.ts';
import { defineElement, originOf } from '../element.ts';
import { lengthSchema, ORIGIN, pointSchema, rotateSchema } from '../lengths.ts';
import { compileStyle, styleShape } from '../theme.ts';

const schema = z.strictObject({
  lines: spanSchema.optional().describe("Default: the whole page, or in a loop the row's line."),
  columns: spanSchema.optional().describe('Default: all.'),
  at: pointSchema.optional(),
  page: z.enum(['first', 'last']).optional().describe("Copy from this page of the document's spool pages."),
  columnWidth: lengthSchema.optional().describe('Default: 0.6 times the size, as in Courier.'),
  grid: z
    .boolean()
    .default(true)
    .describe("One character to a cell, so that columns line up. false: the font's own spacing."),
  rotate: rotateSchema.optional(),
  ...styleShape,
});

/** With any of these, a composed page's text is set anew from its grid. */
const RESTYLING = Object.keys(styleShape);

export const copy = defineElement(
  () => schema,
  async (settings, context) => {
    const { columns = EVERYTHING, grid, page: end } = settings;
    const size = settings.size ?? (settings.columnWidth && settings.columnWidth / COURIER_PITCH);
    const font = settings.font ?? (grid ? 'Courier' : undefined);
    const style = await compileStyle(context.theme, { ...settings, font, size }, context.place);
    const columnWidth = settings.columnWidth ?? style.size * COURIER_PITCH;
    const inLoop = context.vocabulary.get('row')?.properties?.includes('line');
    const look = { style, columnWidth, grid, origin: originOf(context) };
    const keepsLook =
      grid && !context.codes && !settings.columnWidth && !RESTYLING.some((key) => key in settings);
    if (keepsLook) context.needs.paints = true;
    if (end === 'last') context.needs.lastPage = true;

    return (outer) => {
      const page: Page = (end && outer.session.ends[end]) || outer.source;
      const lines = settings.lines ?? (inLoop ? linesOfRow(outer.values.row) : EVERYTHING);
      const canvas = outer.moved(settings.at ?? ORIGIN, settings.rotate);
      const area = { page, lines, columns };
      const { composition } = page;
      const paints = keepsLook && composition && outer.session.paints.get(composition);
      if (paints && composition.grid) {
        const { operations, box } = copyArea(composition, composition.grid, paints, lines, columns);
        for (const operation of operations) canvas.paint([operation], box);
      } else if (!context.codes || !drawCodedArea(canvas, area, look, context.codes))
        drawArea(canvas, area, look);
    };
  },
);

function linesOfRow(row: unknown): Span {
  const { line, text } = row as { line: number; text: string };
  return { first: Number(line), last: Number(line) + text.split('\n').length - 1 };
}

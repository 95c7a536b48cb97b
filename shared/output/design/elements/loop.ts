import { z } from 'zod';
import { compileChildren, defineElement, originOf, within } from '../element.ts';
import { lengthSchema, ORIGIN, pointSchema } from '../lengths.ts';
import { compileRows, rowsSchema } from '../rows.ts';
import { compileStyle, restyle, styleShape } from '../theme.ts';

export const loop = defineElement(
  (children) =>
    z.strictObject({
      rows: rowsSchema,
      at: pointSchema.optional().describe("The corner from which the first row's elements are placed."),
      step: lengthSchema.optional().describe('From one row down to the next. Default: the line height.'),
      closeGaps: z.boolean().default(true).describe('false: a line that is left out still takes its room.'),
      ...styleShape,
      elements: children,
    }),
  async (settings, context) => {
    const rows = compileRows(settings.rows, within(context, 'rows'), context.vocabulary);
    const theme = restyle(context.theme, settings, context.place);
    const step = settings.step ?? (await compileStyle(theme, {}, context.place)).lineHeight;
    const draw = await compileChildren(settings.elements, { ...context, theme, vocabulary: rows.vocabulary });
    const [x, y] = settings.at ?? ORIGIN;
    const origin = originOf(context);
    return (canvas) => {
      const found = rows.read([canvas.source], canvas.values, (count) => canvas.spend(count, origin));
      let taken = 0;
      for (const { row, offset, lineCount } of found) {
        draw(canvas.with({ row }).moved([x, y + (settings.closeGaps ? taken : offset) * step]));
        taken += lineCount;
      }
      canvas.note(`rows: ${found.length}`);
    };
  },
);

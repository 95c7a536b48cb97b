import { z } from 'zod';
import { boxAround } from '../../../page/drawing/boxes.ts';
import type { PathOperation, Stroke } from '../../../page/drawing/sheet.ts';
import { colorSchema, compileColor } from '../color.ts';
import { type Context, defineElement } from '../element.ts';
import { lengthSchema, pointSchema } from '../lengths.ts';

const DEFAULT_THICKNESS = 0.5;

export const strokeSchema = z.strictObject({
  color: colorSchema.optional(),
  thickness: lengthSchema.optional().describe('Default 0.5pt.'),
  dash: z.array(lengthSchema).min(1).optional().describe('Lengths of dash and gap in turn: [3, 2].'),
});

export function compileStroke(
  { color, thickness = DEFAULT_THICKNESS, dash }: z.output<typeof strokeSchema>,
  { theme, place }: Context,
): Stroke {
  return { width: thickness, dash, color: compileColor(color ?? 'black', theme.palette, place.at('color')) };
}

export const line = defineElement(
  () => strokeSchema.extend({ from: pointSchema, to: pointSchema }),
  (settings, context) => {
    const { from, to } = settings;
    const operation: PathOperation = {
      kind: 'path',
      path: [
        ['move', ...from],
        ['line', ...to],
      ],
      stroke: compileStroke(settings, context),
    };
    const box = boxAround([from, to]);
    return (canvas) => canvas.paint([operation], box);
  },
);

import { z } from 'zod';
import { rectangle } from '../../../page/drawing/path.ts';
import type { PathOperation } from '../../../page/drawing/sheet.ts';
import { colorSchema, compileColor } from '../color.ts';
import { defineElement, within } from '../element.ts';
import { areaShape, spaceSchema } from '../lengths.ts';
import { compileStroke, strokeSchema } from './line.ts';

export const box = defineElement(
  () =>
    z.strictObject({
      ...areaShape,
      fill: colorSchema.optional(),
      border: strokeSchema.optional().describe('Default: a thin black line, unless there is a fill.'),
      radius: spaceSchema.optional().describe('Rounds the corners.'),
    }),
  ({ at: [x, y], width, height, fill, border, radius }, context) => {
    const operation: PathOperation = {
      kind: 'path',
      path: rectangle(x, y, width, height, radius),
      fill: fill ? compileColor(fill, context.theme.palette, context.place.at('fill')) : undefined,
      stroke: border || !fill ? compileStroke(border ?? {}, within(context, 'border')) : undefined,
    };
    return (canvas) => canvas.paint([operation], { x, y, width, height });
  },
);

import { z } from 'zod';
import { compileChildren, defineElement } from '../element.ts';
import { ORIGIN, opacitySchema, pointSchema, rotateSchema } from '../lengths.ts';
import { restyle, styleShape } from '../theme.ts';

export const group = defineElement(
  (children) =>
    z.strictObject({
      at: pointSchema.optional().describe('The corner from which its elements are placed.'),
      rotate: rotateSchema.optional(),
      opacity: opacitySchema.optional(),
      ...styleShape,
      elements: children,
    }),
  async (settings, context) => {
    const theme = restyle(context.theme, settings, context.place);
    const draw = await compileChildren(settings.elements, { ...context, theme });
    return (canvas) => draw(canvas.moved(settings.at ?? ORIGIN, settings.rotate, settings.opacity));
  },
);

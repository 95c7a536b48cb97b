import { z } from 'zod';
import { scaling } from '../../../page/drawing/matrix.ts';
import type { Operation } from '../../../page/drawing/sheet.ts';
import { chosenFileShape, compileChosenFile } from '../chosen-file.ts';
import { defineElement } from '../element.ts';
import { lengthSchema, opacitySchema, pointSchema, rotateSchema } from '../lengths.ts';
import { fitted, PICTURE_FILES } from '../pictures.ts';

export const image = defineElement(
  () =>
    z.strictObject({
      ...chosenFileShape,
      at: pointSchema,
      width: lengthSchema.optional(),
      height: lengthSchema.optional().describe('With "width": the image fits within both, in proportion.'),
      rotate: rotateSchema.optional(),
      opacity: opacitySchema.optional(),
    }),
  async (settings, context) => {
    const choose = await compileChosenFile(settings, PICTURE_FILES, context);
    return (canvas) => {
      const chosen = choose(canvas.values);
      if (!chosen) return;
      const box = { x: 0, y: 0, ...fitted(chosen, settings) };
      const drawn: Operation =
        'operations' in chosen
          ? { kind: 'group', operations: chosen.operations, transform: scaling(box.width / chosen.width) }
          : { kind: 'image', image: chosen, ...box };
      canvas.moved(settings.at, settings.rotate, settings.opacity).paint([drawn], box);
    };
  },
);

import { z } from 'zod';
import { ordinalSchema } from '../../../base/settings/value-schemas.ts';
import { loadOverlay } from '../../../page/drawing/load-overlay.ts';
import { chosenFileShape, compileChosenFile } from '../chosen-file.ts';
import { defineElement } from '../element.ts';
import { lengthSchema, ORIGIN, opacitySchema, pointSchema, rotateSchema } from '../lengths.ts';
import { fitted } from '../pictures.ts';

export const overlay = defineElement(
  () =>
    z.strictObject({
      ...chosenFileShape,
      page: ordinalSchema.optional().describe('The page of the PDF. Default 1.'),
      at: pointSchema.optional(),
      width: lengthSchema.optional().describe('Default: its own size.'),
      height: lengthSchema.optional(),
      rotate: rotateSchema.optional(),
      opacity: opacitySchema.optional(),
    }),
  async (settings, context) => {
    const choose = await compileChosenFile(
      settings,
      { extension: /\.pdf$/i, load: (bytes, name) => loadOverlay(bytes, name, settings.page) },
      context,
    );
    return (canvas) => {
      const chosen = choose(canvas.values);
      if (!chosen) return;
      const box = { x: 0, y: 0, ...fitted(chosen, settings) };
      canvas.note(chosen.name);
      canvas
        .moved(settings.at ?? ORIGIN, settings.rotate, settings.opacity)
        .paint([{ kind: 'overlay', overlay: chosen, ...box }], box);
    };
  },
);

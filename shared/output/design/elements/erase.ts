import { z } from 'zod';
import { rectangle } from '../../../page/drawing/path.ts';
import { withoutText } from '../../../page/drawing/without-text.ts';
import { WHITE } from '../color.ts';
import { defineElement } from '../element.ts';
import { areaShape } from '../lengths.ts';

/** Text is taken out, not just painted over: nobody can copy it from the PDF. */
export const erase = defineElement(
  () =>
    z.strictObject({
      ...areaShape,
      textOnly: z.boolean().optional().describe('Leave the pictures, lines and overlays beneath.'),
    }),
  ({ at: [x, y], width, height, textOnly }) =>
    (canvas) => {
      const box = { x, y, width, height };
      const area = canvas.onSheet(box);
      const covers = (across: number, down: number): boolean =>
        across >= area.x && across <= area.x + area.width && down >= area.y && down <= area.y + area.height;
      const { operations } = canvas.surface;
      for (const kept of operations.splice(0).flatMap((each) => withoutText(each, covers)))
        operations.push(kept);
      canvas.paint(
        textOnly ? [] : [{ kind: 'path', path: rectangle(x, y, width, height), fill: WHITE }],
        box,
      );
    },
);

import { z } from 'zod';
import { textSchema } from '../../../base/settings/value-schemas.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import { measureText } from '../../../page/drawing/measure-text.ts';
import { defineElement, originOf } from '../element.ts';
import { opacitySchema, rotateSchema } from '../lengths.ts';
import { drawText, setText } from '../text-block.ts';
import { compileStyle, LINE_HEIGHT_PER_SIZE, styleShape } from '../theme.ts';

const SHARE_OF_SHORTER_SIDE = 0.8;
const LARGEST_SHARE_FOR_LETTERS = 0.25;

export const watermark = defineElement(
  () =>
    z.strictObject({
      value: textSchema.describe('The text, drawn faintly across the middle of the page.'),
      rotate: rotateSchema.default(-45),
      opacity: opacitySchema.default(0.12),
      ...styleShape,
    }),
  async (settings, context) => {
    const template = compileTemplate(settings.value, context.vocabulary, context.place.at('value'));
    const style = await compileStyle(context.theme, { bold: true, ...settings }, context.place);
    const origin = originOf(context);
    return (canvas) => {
      const value = template.render(canvas.values).trim();
      const { width, height } = canvas.surface;
      const side = Math.min(width, height);
      const fitting = (side * SHARE_OF_SHORTER_SIDE) / measureText(value, style.font, 1);
      const size = settings.size ?? Math.min(fitting, side * LARGEST_SHARE_FOR_LETTERS);
      const block = setText(value, { ...style, size, lineHeight: size * LINE_HEIGHT_PER_SIZE });
      const centred = canvas.moved([width / 2, height / 2], settings.rotate, settings.opacity);
      canvas.note(value);
      drawText(centred, block, { x: 0, y: -block.height / 2, width: 0, align: 'center' }, origin);
    };
  },
);

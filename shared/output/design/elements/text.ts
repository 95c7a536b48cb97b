import { z } from 'zod';
import { textSchema } from '../../../base/settings/value-schemas.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import { defineElement, originOf } from '../element.ts';
import { lengthSchema, pointSchema, rotateSchema } from '../lengths.ts';
import { alignSchema, drawText, setText, type TextBlock } from '../text-block.ts';
import { compileStyle, styleShape, type TextStyle } from '../theme.ts';
import { compileLink } from './link.ts';

const SHARE_ABOVE = { top: 0, middle: 0.5, bottom: 1 } as const;
const SMALLEST_SIZE = 4;
const SHRINK_STEP = 0.95;
const ROUNDING = 0.01;

const schema = z.strictObject({
  value: textSchema.describe('The text; a template.'),
  at: pointSchema,
  width: lengthSchema.optional().describe('Longer lines wrap.'),
  height: lengthSchema.optional().describe('The room for the text. More is a warning.'),
  align: alignSchema.default('left').describe('Within the width; without one, about "at".'),
  verticalAlign: z.enum(['top', 'middle', 'bottom']).default('top').describe('Within the height.'),
  shrink: z.boolean().optional().describe('Make the letters smaller until they fit the height, or one line.'),
  rotate: rotateSchema.optional(),
  link: z.string().optional().describe('The address that a click opens.'),
  ...styleShape,
});

export const text = defineElement(
  () => schema,
  async (settings, context) => {
    const { place, vocabulary, theme } = context;
    const { at, width, align, rotate, shrink } = settings;
    if (shrink && width === undefined) throw place.at('shrink').error('"shrink" needs a "width" to fit.');
    const template = compileTemplate(settings.value, vocabulary, place.at('value'));
    const style = await compileStyle(theme, settings, place);
    const link = settings.link === undefined ? undefined : compileLink(settings.link, 'link', context);
    const origin = originOf(context);
    const { height } = settings;
    const fits = (block: TextBlock): boolean =>
      height === undefined ? !shrink || block.lines.length === 1 : block.height <= height + ROUNDING;

    return (outer) => {
      const value = template.render(outer.values);
      outer.note(value);
      let block = setText(value, style, width);
      while (shrink && !fits(block) && block.style.size > SMALLEST_SIZE)
        block = setText(value, smaller(block.style), width);
      if (!fits(block))
        outer.warn(origin, 'The text needs more room than it has. Give it more, or less text.');
      const canvas = rotate ? outer.moved(at, rotate) : outer;
      const [x, top] = rotate ? [0, 0] : at;
      const y = top + ((height ?? 0) - block.height) * SHARE_ABOVE[settings.verticalAlign];
      const box = drawText(canvas, block, { x, y, width: width ?? 0, align }, origin);
      if (box.width > 0) link?.(canvas, box);
    };
  },
);

function smaller(style: TextStyle): TextStyle {
  return { ...style, size: style.size * SHRINK_STEP, lineHeight: style.lineHeight * SHRINK_STEP };
}

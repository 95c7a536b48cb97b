import { z } from 'zod';
import { compileTemplate } from '../../../base/templates/template.ts';
import type { Box } from '../../../page/drawing/sheet.ts';
import type { Canvas } from '../canvas.ts';
import { type Context, defineElement, originOf } from '../element.ts';
import { areaShape } from '../lengths.ts';

const ALLOWED = /^(https?:\/\/|mailto:|tel:)/i;
const RULE = 'must start with https://, http://, mailto: or tel:';

const asAddressPart = (value: string): string =>
  encodeURIComponent(Buffer.from(value).toString()).replaceAll('%40', '@');

export function compileLink(
  source: string,
  key: string,
  context: Context,
): (canvas: Canvas, box: Box) => void {
  const place = context.place.at(key);
  const wholeFromValues = /^\{[{%]/.test(source);
  if (!wholeFromValues && !ALLOWED.test(source)) throw place.error(`A link ${RULE}.`);
  const template = compileTemplate(
    source,
    context.vocabulary,
    place,
    wholeFromValues ? undefined : asAddressPart,
  );
  const origin = originOf(context);
  return (canvas, box) => {
    const url = template.render(canvas.values).trim();
    if (ALLOWED.test(url)) canvas.paint([{ kind: 'link', url, ...box }], box);
    else if (url !== '') canvas.warn(origin, `The link is left out: it ${RULE}.`);
  };
}

export const link = defineElement(
  () => z.strictObject({ url: z.string().describe('The address that a click opens.'), ...areaShape }),
  ({ url, at: [x, y], width, height }, context) => {
    const draw = compileLink(url, 'url', context);
    return (canvas) => draw(canvas, { x, y, width, height });
  },
);

import { textSchema } from '../../../base/settings/value-schemas.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import { compileSymbol, symbolSchema } from '../barcode-symbol.ts';
import { defineElement } from '../element.ts';
import { pointSchema, rotateSchema } from '../lengths.ts';

export const barcode = defineElement(
  () =>
    symbolSchema.extend({
      value: textSchema.describe('The data; a template.'),
      at: pointSchema.describe('The top left corner of the quiet zone.'),
      rotate: rotateSchema.optional(),
    }),
  async ({ value, at, rotate, ...symbol }, { vocabulary, theme, place }) => {
    const template = compileTemplate(value, vocabulary, place.at('value'));
    const draw = await compileSymbol(symbol, theme, place);
    return (canvas) => {
      const data = template.render(canvas.values);
      canvas.note(data);
      draw(canvas.moved(at, rotate), data);
    };
  },
);

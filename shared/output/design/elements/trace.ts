import { textSchema } from '../../../base/settings/value-schemas.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import { defineElement } from '../element.ts';

export const trace = defineElement(
  () => textSchema.describe('A message that only "fanfold preview --trace" shows.'),
  (source, { vocabulary, place }) => {
    const template = compileTemplate(source, vocabulary, place);
    return (canvas) => {
      if (canvas.session.tracing) canvas.note(template.render(canvas.values));
    };
  },
);

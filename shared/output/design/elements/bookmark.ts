import { oneOrMany, textSchema } from '../../../base/settings/value-schemas.ts';
import { compileTemplate } from '../../../base/templates/template.ts';
import { defineElement } from '../element.ts';

export const bookmark = defineElement(
  () => oneOrMany(textSchema).describe('A title in the bookmarks panel; a list nests, outermost first.'),
  (sources, { vocabulary, place }) => {
    const templates = sources.map((source, level) => compileTemplate(source, vocabulary, place.at(level)));
    return (canvas) => {
      const titles = templates.map((template) => template.render(canvas.values).trim());
      const blank = titles.indexOf('');
      const kept = blank < 0 ? titles : titles.slice(0, blank);
      if (kept.length > 0) canvas.surface.bookmarks.push(kept);
      canvas.note(kept.join(' > '));
    };
  },
);

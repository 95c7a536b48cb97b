import type { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import { nameSchema, oneOrMany } from '../../base/settings/value-schemas.ts';
import { suggestion } from '../../base/text/closest.ts';
import { continuePage } from '../../page/model/continue-page.ts';
import type { Page } from '../../page/model/page.ts';
import type { Field } from '../../split/fields/field.ts';
import type { Layout } from '../layout/layout-input.ts';

/** A report's `bookmarks:`. */
export const bookmarksSchema = oneOrMany(nameSchema).describe(
  'Fields whose values become bookmarks when pages are rendered as printed; a list nests, outermost first.',
);

/** Gives as-printed pages a bookmark wherever a field changes. A blank field keeps the value before it. */
export function withFieldBookmarks(
  asPrinted: Layout,
  names: z.output<typeof bookmarksSchema>,
  fields: readonly Field[],
  place: Place,
): Layout {
  const levels = names.map((name) => {
    const field = fields.find((each) => each.name === name);
    if (field) return field;
    throw place.error(
      `"${name}" is not a field of this report. ${suggestion(
        name,
        fields.map((each) => each.name),
      )}`,
    );
  });
  return async function* (document) {
    // One entry for each sheet that the pages read so far will make.
    const waiting: (string[] | undefined)[] = [];
    async function* pages(): AsyncIterable<Page> {
      let titles: string[] = [];
      for await (const page of document.pages()) {
        const before = titles;
        titles = titlesOn(page, levels, before);
        const changed = titles.some((title, level) => title !== before[level]);
        waiting.push(
          ...[...continuePage(page)].map((_, part) => (changed && part === 0 ? titles : undefined)),
        );
        yield page;
      }
    }
    for await (const sheet of asPrinted({ ...document, pages })) {
      const titles = waiting.shift();
      yield titles ? { ...sheet, bookmarks: [titles] } : sheet;
    }
  };
}

function titlesOn(page: Page, levels: readonly Field[], before: readonly string[]): string[] {
  const titles: string[] = [];
  let same = true;
  for (const [level, field] of levels.entries()) {
    const title: string | undefined = field.read(page) || (same ? before[level] : undefined);
    if (!title) break;
    same &&= title === before[level];
    titles.push(title);
  }
  return titles;
}

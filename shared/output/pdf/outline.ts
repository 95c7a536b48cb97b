import { byAlphabetAndDigits } from '../../base/values/compare-values.ts';
import type { PdfFile } from './pdf-file.ts';
import type { Bookmark } from './pdf-options.ts';

interface Entry {
  readonly title: string;
  readonly page: number;
  readonly children: Entry[];
}

/** Writes the bookmarks and returns their root, if there are any. `pages` holds each page's object. */
export function writeOutline(
  file: PdfFile,
  bookmarks: readonly Bookmark[],
  pages: readonly number[],
  sorted: boolean,
): number | undefined {
  const stray = bookmarks.find(({ page }) => pages[page - 1] === undefined);
  if (stray) throw new RangeError(`A bookmark points to page ${stray.page} of ${pages.length}.`);
  const entries = nest(
    bookmarks.toSorted((left, right) => left.page - right.page),
    sorted,
  );
  if (entries.length === 0) return undefined;

  function writeLevel(level: readonly Entry[], parent: number): string {
    const numbers = level.map(() => file.reserve());
    level.forEach(({ title, page, children }, index) => {
      const number = numbers[index] ?? 0;
      const previous = index > 0 ? `/Prev ${numbers[index - 1]} 0 R` : '';
      const next = index < level.length - 1 ? `/Next ${numbers[index + 1]} 0 R` : '';
      // A negative count shows the entry closed.
      const below = children.length > 0 ? `${writeLevel(children, number)}/Count -${children.length}` : '';
      const target = `/Dest[${pages[page - 1]} 0 R/XYZ null null null]`;
      file.object(
        `<</Title${file.text(title)}/Parent ${parent} 0 R${previous}${next}${below}${target}>>`,
        number,
      );
    });
    return `/First ${numbers[0]} 0 R/Last ${numbers.at(-1)} 0 R`;
  }
  const root = file.reserve();
  return file.object(`<</Type/Outlines${writeLevel(entries, root)}/Count ${entries.length}>>`, root);
}

/** A title on the next page along continues its entry. When sorting, it does so wherever it comes. */
function nest(bookmarks: readonly Bookmark[], sorted: boolean): Entry[] {
  const top: Entry[] = [];
  const known = new Map<string, { entry: Entry; lastPage: number }>();
  for (const { titles, page } of bookmarks) {
    let level = top;
    let path = '';
    for (const title of titles.map((text) => text.trim()).filter(Boolean)) {
      path += `${title}\0`;
      const seen = known.get(path);
      const continues =
        seen &&
        (sorted ||
          seen.entry === level.at(-1) ||
          (page - seen.lastPage <= 1 && level.lastIndexOf(seen.entry) >= 0));
      const entry = continues ? seen.entry : { title, page, children: [] };
      if (!continues) level.push(entry);
      known.set(path, { entry, lastPage: page });
      level = entry.children;
    }
  }
  if (sorted) sort(top);
  return top;
}

function sort(level: Entry[]): void {
  level.sort((left, right) => byAlphabetAndDigits(left.title, right.title));
  for (const { children } of level) sort(children);
}

import type { PageSpill } from '../../page/model/page-spill.ts';
import type { Field } from '../fields/field.ts';
import { agreesWith, isIncomplete, type Key, keyOn } from '../fields/page-key.ts';
import type { PlacedPage } from './cut-documents.ts';

/**
 * Reorders spilled pages so that equal keys stand together, in the order in which the keys first appear.
 * A page without a key stays behind the page before it.
 */
export async function* groupPages(
  pages: AsyncIterable<PlacedPage>,
  spill: PageSpill,
  keys: readonly Field[],
): AsyncGenerator<PlacedPage> {
  const groups = new Map<string, { readonly first: number; last: number }>();
  const doubtful: number[] = [];
  const nextInGroup = [0];
  let current: Key | undefined;
  for await (const { page, position } of pages) {
    const key = keyOn(page, keys);
    if (!current || !agreesWith(key, current)) current = key;
    nextInGroup[position] = 0;
    if (isIncomplete(current)) {
      doubtful.push(position);
      continue;
    }
    const name = JSON.stringify(current);
    const group = groups.get(name);
    if (group) {
      nextInGroup[group.last] = position;
      group.last = position;
    } else groups.set(name, { first: position, last: position });
  }
  // Pages that belong to no key come first, where no document can take them for its continuation.
  for (const position of doubtful) yield { ...spill.get(position), position };
  for (const { first } of groups.values()) {
    for (let position = first; position > 0; position = nextInGroup[position] ?? 0)
      yield { ...spill.get(position), position };
  }
}

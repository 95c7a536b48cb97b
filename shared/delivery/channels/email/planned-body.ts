import { LIQUID_MARKUP } from '../../../base/templates/template.ts';

/**
 * A body as it was rendered. One from a file keeps only what differs between documents: each number stands for
 * a passage of that file, which the pinned configuration holds. So a plan stays small, and cannot change.
 */
export type PlannedBody = string | { readonly file: string; readonly parts: readonly (string | number)[] };

const SHORTEST_PASSAGE = 16;

/** Stored plans count on this cut. Passages are trimmed, because Liquid may drop the space beside a tag. */
export function passagesOf(source: string): string[] {
  const passages = source.split(LIQUID_MARKUP).map((text) => text.trim());
  return [...new Set(passages)]
    .filter(({ length }) => length >= SHORTEST_PASSAGE)
    .sort((a, b) => b.length - a.length);
}

export function abridge(text: string, passages: readonly string[]): (string | number)[] {
  let parts: (string | number)[] = [text];
  for (const [index, passage] of passages.entries()) {
    parts = parts.flatMap((part) =>
      typeof part === 'number'
        ? part
        : part.split(passage).flatMap((rest, at) => (at ? [index, rest] : rest)),
    );
  }
  return parts.filter((part) => part !== '');
}

export function restore(parts: readonly (string | number)[], passages: readonly string[]): string {
  return parts.map((part) => (typeof part === 'number' ? passages[part] : part)).join('');
}

import type { Page } from '../../page/model/page.ts';
import type { Proposal } from './candidate.ts';

const MOST_TAGS = 50;

/** AFP says where its documents are: by index tags, and by page groups. */
export function findIndexed(pages: readonly Page[]): Proposal[] {
  const names = new Set(pages.flatMap(({ tags = [] }) => tags.map(({ name }) => name)));
  return [
    ...[...names]
      .filter(Boolean)
      .slice(0, MOST_TAGS)
      .map((tag) => ({ label: tag, settings: { tag } })),
    ...(pages.some(({ groups }) => groups?.length)
      ? [{ label: 'group', settings: { group: 'number' } } as const]
      : []),
  ];
}

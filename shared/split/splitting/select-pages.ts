import { addPage, countPages } from '../../page/model/page-ranges.ts';
import type { PageSpill } from '../../page/model/page-spill.ts';
import type { PageSink } from '../../page/model/stored-pages.ts';
import { FieldValues } from '../fields/field-values.ts';
import { isIncomplete, keyOn } from '../fields/page-key.ts';
import type { CutDocument } from './cut-documents.ts';
import { REMAINDER, type Splitter } from './splitter.ts';

/** Some of a document's pages, by their positions in the spill. */
export interface Selection {
  readonly filter: string | undefined;
  readonly positions: [number, number][];
}

/** Leaves out the document's excluded pages, and puts the rest to every filter in one pass. */
export function selectPages(
  document: CutDocument,
  spill: PageSpill,
  splitter: Splitter,
  exclude: (page: number) => void,
): Selection[] {
  const isExcluded = splitter.documentExclusion?.(countPages(document.pages));
  const whole: Selection = { filter: undefined, positions: [] };
  const remainder: Selection = { filter: REMAINDER, positions: [] };
  const filtered = [...splitter.filters].map(([filter, holds]) => ({
    filter,
    holds,
    positions: [] as [number, number][],
  }));
  for (const [first, last] of document.positions) {
    for (let position = first; position <= last; position++) {
      const { page, number } = spill.get(position);
      if (isExcluded?.(page)) {
        exclude(number);
        continue;
      }
      const takers = filtered.filter(({ holds }) => holds(page));
      for (const { positions } of [whole, ...(takers.length > 0 ? takers : [remainder])])
        addPage(positions, position);
    }
  }
  const hasPages = ({ positions }: Selection): boolean => positions.length > 0;
  return [
    ...(splitter.keepsWhole ? [whole] : []),
    // That a filter found nothing is worth recording for a spool, but not for each of its documents.
    ...filtered.filter((selection) => !splitter.splits || hasPages(selection)),
    ...(splitter.keepsRemainder && hasPages(remainder) ? [remainder] : []),
  ];
}

/** Copies a selection's pages to `copies`, as a document of their own. */
export async function copySelection(
  document: CutDocument,
  { filter, positions: spilled }: Selection,
  spill: PageSpill,
  copies: PageSink,
  splitter: Splitter,
): Promise<CutDocument> {
  // In a spool that is not split, the other pages are other people's, and so are the values on them.
  const ownFields =
    filter !== undefined && !splitter.splits
      ? new FieldValues(splitter.fields.filter(({ settings }) => settings.scope !== 'job'))
      : undefined;
  const pages: [number, number][] = [];
  const positions: [number, number][] = [];
  let blankKeyPage: number | undefined;
  for (const one of spill.read(spilled)) {
    addPage(pages, one.number);
    addPage(positions, await copies.add(one));
    ownFields?.add(one.page, one.number);
    if (isIncomplete(keyOn(one.page, splitter.keys))) blankKeyPage ??= one.number;
  }
  const own = ownFields && {
    key: filter,
    fields: ownFields.values,
    fault: ownFields.fault,
    rivals: ownFields.rivals,
  };
  return { ...document, filter, pages, positions, blankKeyPage, ...own, key: own?.key ?? document.key };
}

import type { Table } from '../../../ports/table.ts';
import { type ArchivedDocument, idAt, positionOf } from '../archived-document.ts';
import { readRecord } from '../reach.ts';
import { cursorAt } from './query.ts';
import { newestFirst, type TypeSearch, type Window, walkType } from './walk-index.ts';

export interface SearchPage {
  /** Newest first. */
  readonly documents: readonly ArchivedDocument[];
  /** The `after` of the next page. A page may be short, even empty, and still have one. */
  readonly next?: string | undefined;
}

/** A search that few documents meet and no index serves stops after this many, and can go on. */
const MOST_STEPS = 20_000;
const MOST_RECORDS = 2000;

export async function readPage(
  table: Table,
  searches: readonly TypeSearch[],
  window: Window,
  limit: number,
  wanted: (document: ArchivedDocument) => boolean,
): Promise<SearchPage> {
  const documents: ArchivedDocument[] = [];
  let hits: string[] = [];
  let [steps, beyond, records, reached, lastHit] = [0, 0, 0, '', ''];
  const confirm = async (): Promise<void> => {
    const found = await Promise.all(hits.map((position) => readRecord(table, idAt(position))));
    // The index may lag behind a correction or a removal.
    for (const [at, document] of found.entries()) {
      if (!document || document.removing || positionOf(document) !== hits[at] || !wanted(document)) continue;
      const meets = ({ type, tests }: TypeSearch): boolean =>
        type === document.type && tests.every((test) => test.holds(document.keys));
      if (searches.some(meets)) documents.push(document);
    }
    [records, hits] = [records + hits.length, []];
  };

  for await (const { position, hit } of newestFirst(
    searches.map((search) => walkType(table, search, window)),
  )) {
    if (position === lastHit) continue;
    if (documents.length === limit) {
      // A full page looks a little further, so that it seldom promises a next one that is empty.
      if (hit || ++beyond > limit) return { documents, next: cursorAt(lastHit) };
      continue;
    }
    if (position !== reached && (++steps > MOST_STEPS || records >= MOST_RECORDS)) {
      await confirm();
      return { documents, next: cursorAt(reached) };
    }
    reached = position;
    if (!hit) continue;
    lastHit = position;
    if (hits.push(position) + documents.length === limit) await confirm();
  }
  await confirm();
  return { documents };
}

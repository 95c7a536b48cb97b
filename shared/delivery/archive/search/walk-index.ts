import { type Stored, unstamped } from '../../../ports/stored-format.ts';
import type { Table } from '../../../ports/table.ts';
import type { Keys } from '../archived-document.ts';
import type { KeyTest } from '../keys/conditions.ts';
import { type IndexEntry, sourcePartition, timePartition } from './index-rows.ts';

/** One type's part of a search. */
export interface TypeSearch {
  readonly type: string;
  readonly tests: readonly KeyTest[];
  readonly job?: string | undefined;
}

export interface Window {
  /** Positions: from this one, and up to but without that one. */
  readonly from: string;
  readonly before: string;
  /** How many rows the first request asks for. */
  readonly firstRows: number;
}

/** How far a walk has come. One that is not a hit lets a long search stop, and go on from there. */
export interface Step {
  readonly position: string;
  readonly hit: boolean;
}

export const ALL_TIME: Window = { from: '', before: '~', firstRows: 10 };
const COMPETING_ROWS = 5;
const MOST_ROWS_A_REQUEST = 1000;

/**
 * Newest first. Each test offers its own way through the index, and nothing says which is shortest, so all are
 * walked in step and the first to finish ends the search. A way in order of time yields as it goes; a way in
 * order of value only once it has been read to its end.
 */
export async function* walkType(
  table: Table,
  { type, tests, job }: TypeSearch,
  window: Window,
): AsyncGenerator<Step> {
  // Where ways compete, most of what the losers fetch is wasted, so all start small.
  const competes = tests.length + (job === undefined ? 0 : 1) > 1 || tests.some(({ spread }) => spread);
  const firstRows = competes ? Math.min(window.firstRows, COMPETING_ROWS) : window.firstRows;
  const timed = (partition: string, prefix = ''): AsyncGenerator<IndexEntry> =>
    descend(table, partition, prefix + window.from, prefix + window.before, firstRows);
  const ordered = tests.flatMap(({ exact }) =>
    exact ? [newestFirst(exact.map(({ partition, prefix }) => timed(partition, prefix)))] : [],
  );
  if (job !== undefined) ordered.push(timed(sourcePartition(job)));
  if (ordered.length === 0) ordered.push(timed(timePartition(type)));
  const spread = tests
    .flatMap((test) => test.spread ?? [])
    .map(({ partition, from, to }) => ({
      rows: descend(table, partition, from, to, firstRows),
      hits: new Set<string>(),
    }));
  const holds = (keys: Keys): boolean => tests.every((test) => test.holds(keys));

  let reached = window.before;
  for (;;) {
    for (const { rows, hits } of spread) {
      const { done, value } = await rows.next();
      if (done) {
        const left = [...hits].filter((position) => position < reached && position >= window.from);
        for (const position of left.sort().reverse()) yield { position, hit: true };
        return;
      }
      if (holds(value.keys)) hits.add(value.position);
    }
    for (const rows of ordered) {
      const { done, value } = await rows.next();
      if (done) return;
      if (value.position >= reached) continue;
      reached = value.position;
      yield { position: reached, hit: value.type === type && holds(value.keys) };
    }
  }
}

/** Merges sequences that are each newest first. */
export async function* newestFirst<Item extends { readonly position: string }>(
  sequences: readonly AsyncIterator<Item>[],
): AsyncGenerator<Item> {
  const heads = await Promise.all(sequences.map(async (rest) => ({ rest, next: await rest.next() })));
  for (;;) {
    let newest: (typeof heads)[number] | undefined;
    for (const head of heads) {
      if (!head.next.done && (!newest || head.next.value.position > newest.next.value.position))
        newest = head;
    }
    if (!newest) return;
    yield newest.next.value;
    newest.next = await newest.rest.next();
  }
}

/** Requests grow as the walk goes on, so that a short one reads little and a long one asks seldom. */
async function* descend(
  table: Table,
  partition: string,
  from: string,
  before: string,
  firstRows: number,
): AsyncGenerator<IndexEntry> {
  let to = before;
  for (let pageSize = firstRows + 1; ; pageSize = Math.min(pageSize * 2, MOST_ROWS_A_REQUEST)) {
    const bound = to;
    let count = 0;
    for await (const row of table.query<Stored<IndexEntry>>(partition, {
      from,
      to,
      descending: true,
      pageSize,
    })) {
      to = row.sort;
      if (row.sort !== bound) yield unstamped(row.value);
      if (++count === pageSize) break;
    }
    if (count < pageSize) return;
  }
}

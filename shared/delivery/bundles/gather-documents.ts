import { type Comparable, comparable, compareLists } from '../../base/values/compare-values.ts';
import { countPages, type PageRanges } from '../../page/model/page-ranges.ts';
import { PageSpill } from '../../page/model/page-spill.ts';
import { type PageSink, StoredPages } from '../../page/model/stored-pages.ts';
import type { ObjectStore } from '../../ports/object-store.ts';
import type { GatheredDocument, Part } from '../jobs/gathering.ts';
import { pagesPrefix } from '../jobs/job-objects.ts';
import type { Member } from './claim-members.ts';

/** A larger set goes out in several volumes, cut between its documents. */
const MAX_VOLUME_PAGES = 20_000;

interface Spilled {
  readonly member: Member;
  readonly positions: PageRanges;
  /** Its sort values, read once and not for each comparison. */
  readonly values: readonly Comparable[];
}

/** One document for each set of members, with their pages copied to `copies` in their new order. */
export async function* gatherDocuments(
  objects: ObjectStore,
  members: AsyncIterable<Member>,
  copies: PageSink,
): AsyncGenerator<GatheredDocument> {
  const spill = new PageSpill();
  try {
    let number = 0;
    let position = 0;
    for (const set of await spillBySet(objects, members, spill)) {
      set.sort(compareAll);
      for (const [index, volume] of inVolumes(set).entries()) {
        const first = position + 1;
        const parts: Part[] = [];
        for (const { member, positions } of volume) {
          const start = position + 1;
          for (const { page } of spill.read(positions)) await copies.add({ number: ++position, page });
          parts.push({ ...member.part, cut: { ...member.part.cut, positions: rangeOf(start, position) } });
        }
        const pages = rangeOf(first, position);
        const key = volume[0]?.member.membership.label ?? '';
        yield {
          number: ++number,
          key,
          pages,
          positions: pages,
          fields: {},
          parts,
          volume: index > 0 ? index + 1 : undefined,
        };
      }
    }
  } finally {
    spill.close();
  }
}

const rangeOf = (first: number, last: number): PageRanges => (last < first ? [] : [[first, last]]);

/** Reads each source once, front to back. */
async function spillBySet(
  objects: ObjectStore,
  members: AsyncIterable<Member>,
  spill: PageSpill,
): Promise<Spilled[][]> {
  const sets = new Map<string, Spilled[]>();
  let open: { readonly prefix: string; readonly pages: StoredPages } | undefined;
  for await (const member of members) {
    const prefix = pagesPrefix(member.source, member.sequence);
    if (open?.prefix !== prefix)
      open = { prefix, pages: await StoredPages.open(objects, prefix, { readAhead: true }) };
    const first = spill.count + 1;
    for await (const page of open.pages.read(member.part.cut.positions)) spill.add(page);
    const set = sets.get(member.membership.set) ?? [];
    sets.set(member.membership.set, set);
    const values = member.membership.sort.map(({ value, decimalMark }) => comparable(value, decimalMark));
    set.push({ member, positions: rangeOf(first, spill.count), values });
  }
  return [...sets.values()];
}

function inVolumes(set: readonly Spilled[]): Spilled[][] {
  const volumes: Spilled[][] = [];
  let pages = 0;
  for (const one of set) {
    const own = countPages(one.positions);
    if (volumes.length === 0 || pages + own > MAX_VOLUME_PAGES) {
      volumes.push([]);
      pages = 0;
    }
    volumes.at(-1)?.push(one);
    pages += own;
  }
  return volumes;
}

function compareAll(a: Spilled, b: Spilled): number {
  return compareLists(a.values, b.values, a.member.membership.sort);
}

/** Page numbers as inclusive runs, in order. */
export type PageRanges = readonly (readonly [first: number, last: number])[];

export function addPage(ranges: [number, number][], page: number): void {
  const last = ranges.at(-1);
  if (last && last[1] === page - 1) last[1] = page;
  else ranges.push([page, page]);
}

export function rangesOf(pages: Iterable<number>): PageRanges {
  const ranges: [number, number][] = [];
  for (const page of pages) addPage(ranges, page);
  return ranges;
}

export function countPages(ranges: PageRanges): number {
  return ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0);
}

export function listPages(ranges: PageRanges): number[] {
  return ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
}

const MOST_RANGES_SHOWN = 8;

/** `1-3, 7`, cut short when there are many. */
export function describePages(ranges: PageRanges): string {
  const shown = ranges.slice(0, MOST_RANGES_SHOWN).map(([a, b]) => (a === b ? `${a}` : `${a}-${b}`));
  return shown.join(', ') + (ranges.length > MOST_RANGES_SHOWN ? ', ...' : '');
}

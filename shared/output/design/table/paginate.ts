import { BOND, type Strip } from './strips.ts';

/** Where strips may go. A page is given as the index of its first strip and the index after its last. */
export interface Room {
  readonly rowsPerPage: number;
  /** The top of the first strip. */
  top(pageIndex: number, start: number): number;
  readonly bottom: number;
  /** How far down the strips may reach, with what must follow them on the page. */
  limit(start: number, end: number, isLast: boolean): number;
  tooSmall(height: number): Error;
}

const ROUNDING = 0.01;

/** The strips of each page. The last page holds the trailer, and it alone may be empty. */
export function paginate(strips: readonly Strip[], room: Room): { start: number; end: number }[] {
  const pages: { start: number; end: number }[] = [];
  for (let start = 0; ; ) {
    while (strips[start]?.kind === 'blank') start++;
    const top = room.top(pages.length, start);
    const reach = reachFrom(strips, start, top, room);
    const fits = (end: number, isLast: boolean): boolean =>
      end - start < reach.length && (reach[end - start] ?? 0) <= room.limit(start, end, isLast) + ROUNDING;
    if (fits(strips.length, true)) return [...pages, { start, end: strips.length }];

    const end = bestEnd(strips, start, start + reach.length - 1, (candidate) => fits(candidate, false));
    // Later pages may be deeper than the first, so only on those is there no hope.
    if (end === start && (pages.length > 0 || room.top(1, start) >= top || !fits(start, false)))
      throw room.tooSmall(strips[start]?.band.height ?? 0);
    pages.push({ start, end });
    start = end;
  }
}

/** How far down the page 0, 1, 2... strips would reach, for as many as could go on it. */
function reachFrom(strips: readonly Strip[], start: number, top: number, room: Room): number[] {
  const reach = [top];
  let [y, rows] = [top, 0];
  for (let index = start; index < strips.length; index++) {
    const { band, kind, breakBefore } = strips[index] as Strip;
    y += band.height;
    if (kind !== 'group') rows++;
    if (y > room.bottom + ROUNDING || rows > room.rowsPerPage || (breakBefore && index > start)) break;
    reach.push(y);
  }
  return reach;
}

/** The latest end that breaks only the weakest bond. The last strip holds to the trailer. */
function bestEnd(
  strips: readonly Strip[],
  start: number,
  furthest: number,
  fits: (end: number) => boolean,
): number {
  let best = { end: start, bond: Number.POSITIVE_INFINITY };
  for (let end = furthest; end > start && best.bond > BOND.none; end--) {
    const next = strips[end];
    const bond = !next ? BOND.heading : next.breakBefore ? BOND.none : (strips[end - 1] as Strip).bond;
    if (bond < best.bond && fits(end)) best = { end, bond };
  }
  return best.end;
}

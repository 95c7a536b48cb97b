import { MAX_LINE_COLUMNS } from '../../../page/model/input-limits.ts';

const SHORTEST = 16;
/** Below this, parts of a record are more likely the columns of a table. */
const SHORTEST_IN_GROUP = 60;
const LONGEST_LIKELY = 512;
const BYTES_WEIGHED = 24 * 1024;
/** Card, printer and CPYSPLF widths, bare and with one or four columns of carriage control. */
const USUAL_LENGTHS = [80, 120, 132, 136, 150, 198, 204, 378].flatMap((width) => [
  width,
  width + 1,
  width + 4,
]);

/** Scores are log odds. The bonus settles files of a few records; in longer ones the columns outweigh it. */
const USUAL_BONUS = 5;
const LEAST_SCORE = 1;
const CUT_OFF = { score: 40, ratio: 4 };
const SURE_SCORE = 300;

const [BLANK, DIGIT, OTHER] = [0, 1, 2];
/** How many rows it takes for a column's own habits to count as much as the whole sample's. */
const COLUMN_INERTIA = 3;
/** What an edge of a record may meet: a word cut in two, text that starts after padding, or neither. */
const [CUT, START, NEITHER] = [0, 1, 2];
const EDGE_EXPECTATION = [0.03, 1, 1];

/**
 * The record length of text with no line ends: the one at which words and numbers start and end in the same
 * columns, and records start after padding. Every column is charged for, so multiples of it score less.
 */
export function findRecordLength(
  text: string,
  isWhole: boolean,
): { length: number; isSure: boolean } | undefined {
  const kinds = Uint8Array.from(text.slice(0, BYTES_WEIGHED), kindOf);
  const edges = edgesOf(kinds);
  const inColumns = columnOdds(kinds);
  const atEdges = edgeOdds(edges);

  const scored: { length: number; score: number; divides: boolean }[] = [];
  const weigh = (first: number, last: number, step: number): void => {
    for (let length = first; length <= Math.min(last, kinds.length / 2); length += step) {
      // Prose lines up in no column, which says nothing against a length.
      const score =
        Math.max(0, inColumns(length)) + atEdges(length) + (USUAL_LENGTHS.includes(length) ? USUAL_BONUS : 0);
      scored.push({ length, score, divides: !isWhole || text.length % length === 0 });
    }
  };
  weigh(SHORTEST, LONGEST_LIKELY, 1);
  // Where a short length is sure, a longer one can only be a small multiple of it.
  const sure = scored.toSorted((a, b) => b.score - a.score).find(({ score }) => score > SURE_SCORE);
  const step = sure?.length ?? 1;
  weigh(step * Math.ceil((LONGEST_LIKELY + 1) / step), sure ? 4 * step : MAX_LINE_COLUMNS, step);

  const ranked = scored.filter(({ score }) => score > LEAST_SCORE).sort((a, b) => b.score - a.score);
  const [best] = ranked;
  const fitting = ranked.find(({ divides }) => divides);
  if (!best) return undefined;

  // A length that leaves part of a record over calls the file cut off, which takes much more evidence.
  const isPartOfBest =
    fitting && best.length % fitting.length === 0 && !USUAL_LENGTHS.includes(fitting.length);
  const isCutOff =
    best.score > CUT_OFF.score && (!fitting || isPartOfBest || best.score > CUT_OFF.ratio * fitting.score);
  const found = isCutOff ? best : fitting;
  if (!found) return undefined;
  // Evenly spaced table columns repeat within a record.
  const whole = ranked.find(
    ({ length, score, divides }) =>
      found.length < SHORTEST_IN_GROUP &&
      length % found.length === 0 &&
      USUAL_LENGTHS.includes(length) &&
      divides &&
      score > found.score / 2,
  );
  const length = whole?.length ?? recordWithin(found.length, edges);
  return { length, isSure: found.score > (USUAL_LENGTHS.includes(length) ? USUAL_BONUS : CUT_OFF.score) };
}

/** Where lines of a few kinds take turns, the whole group lines up best. The record is then a part of it. */
function recordWithin(group: number, edges: Uint8Array): number {
  if (USUAL_LENGTHS.includes(group)) return group;
  const count = (edge: number, length: number): number => {
    let found = 0;
    for (let at = 0; at < edges.length; at += length) if (edges[at] === edge) found++;
    return found;
  };
  let record = group;
  for (let part = group >> 1; part >= SHORTEST_IN_GROUP; part--) {
    if (group % part !== 0 || count(CUT, part) > count(CUT, group) + (0.02 * edges.length) / part) continue;
    const isUsualHalf = USUAL_LENGTHS.includes(part) && group === 2 * part;
    if (isUsualHalf || count(START, part) > 1.4 * count(START, record) + 1) record = part;
  }
  return record;
}

function kindOf(character: string): number {
  if (character === ' ' || character === '\0') return BLANK;
  return character >= '0' && character <= '9' ? DIGIT : OTHER;
}

/** The odds that each column has its own chance of ending a blank, a number or a word. */
function columnOdds(kinds: Uint8Array): (length: number) => number {
  // Two events for each kind: the next character is of the same kind, or not.
  const events = kinds.map(
    (kind, at) => 2 * (kinds[at - 1] ?? BLANK) + (kind === (kinds[at - 1] ?? BLANK) ? 0 : 1),
  );
  const totals = tally(events, 6);
  const rows = Math.ceil(kinds.length / SHORTEST);
  const credits = totals.map((total, event) => {
    const share = total / (total + (totals[event ^ 1] as number));
    return risingLogs(COLUMN_INERTIA * share, share, rows);
  });
  const charges = risingLogs(COLUMN_INERTIA, 1, rows);

  return (length) => {
    const counts = new Uint16Array(6 * length);
    for (let start = 0; start < events.length; start += length) {
      const end = Math.min(start + length, events.length);
      for (let at = start, slot = 0; at < end; at++, slot += 6)
        (counts[slot + (events[at] as number)] as number)++;
    }
    let odds = 0;
    for (let slot = 0; slot < counts.length; slot += 2) {
      const same = counts[slot] as number;
      const changed = counts[slot + 1] as number;
      if (same + changed < 2) continue;
      odds +=
        (credits[slot % 6]?.[same] ?? 0) +
        (credits[(slot % 6) + 1]?.[changed] ?? 0) -
        (charges[same + changed] ?? 0);
    }
    return odds;
  };
}

function edgesOf(kinds: Uint8Array): Uint8Array {
  return kinds.map((kind, at) => {
    if (kind && kinds[at - 1]) return CUT;
    return (kind || kinds[at + 1]) && !kinds[at - 1] && !kinds[at - 2] && !kinds[at - 3] ? START : NEITHER;
  });
}

/** The odds that what is found every so many characters is the edge of a record. */
function edgeOdds(events: Uint8Array): (length: number) => number {
  const shares = tally(events, 3).map((total) => total / events.length);
  return (length) => {
    const seen = [...EDGE_EXPECTATION];
    let rows = seen.reduce((sum, weight) => sum + weight);
    let odds = 0;
    for (let at = length; at < events.length; at += length) {
      const event = events[at] as number;
      odds += Math.log((seen[event] as number)++ / rows++ / (shares[event] as number));
    }
    return odds;
  };
}

/** Counts from a half, so that nothing is impossible. */
function tally(events: Uint8Array, kinds: number): number[] {
  const totals = new Array<number>(kinds).fill(0.5);
  for (const event of events) (totals[event] as number)++;
  return totals;
}

/** For each n, the sum of log((from + i) / base) for i below n: the terms of a beta-binomial likelihood. */
function risingLogs(from: number, base: number, most: number): Float64Array {
  const sums = new Float64Array(most + 1);
  for (let n = 0; n < most; n++) sums[n + 1] = (sums[n] as number) + Math.log((from + n) / base);
  return sums;
}

const MOST_UNKNOWN = 0.05;

/** Text seldom has a digit joined to a word, a rule, a whole date or an IBM product number. */
const JOINED =
  /^[01](?!(st|ST)\b)(\p{L}{2}|\p{L}(?![\d-])|[*=]|--|(\d\d|\d{4})([/.-])\d\d\4\d\d|57\d\d-?[A-Z]{2}\d)/u;
const JOINED_CHANNEL = /^[2-9]\p{L}{2}/u;
const ALONE = /^[01]( {2}|\s*$)/;
const NUMBER = /^[01]([\d.,:)/\t]| \S)/;

/**
 * Whether the first column of these lines is ASA control. In doubt it is not: a control that is printed
 * is seen at once, but an account number that has lost its first digit is someone else's.
 */
export function looksLikeAsa(lines: readonly string[]): boolean {
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const unknown = count(/^[^ 0-9A-C+-]/);
  if (unknown > lines.length * MOST_UNKNOWN) return false;

  const tops = count(/^1/);
  // Page tops stand apart. Numbers that start with 1 come in runs.
  const adjacentTops = lines.filter((line, at) => line[0] === '1' && lines[at - 1]?.[0] === '1').length;
  const topsStandApart = adjacentTops <= tops / 4;
  // Text is seldom indented by just one blank.
  const inColumnTwo = count(/^ \p{L}/u);
  const joined = count(JOINED);
  const alone =
    topsStandApart && (inColumnTwo > 0 || count(/^[ 0]/) >= 2 * tops) && count(/^ /) > 0 ? count(ALONE) : 0;
  const overprints = lines.filter((line, at) => overprintsLine(line, lines[at - 1])).length;
  const first = lines[0] ?? '';
  const startsAtTop = first[0] === '1' && topsStandApart && (JOINED.test(first) || !/^1[\d.,:)]/.test(first));
  const signs = joined + alone + overprints + (startsAtTop && inColumnTwo > 0 ? 1 : 0);
  if (signs === 0) return false;

  // Other digits in the first column are numbers, unless they recur on pages that are clearly such.
  const usesChannels = startsAtTop && (joined >= tops || (tops > 1 && inColumnTwo > 0));
  const strayChannels = usesChannels ? 0 : count(/^[2-9A-C]/) - (joined > 0 ? count(JOINED_CHANNEL) : 0);
  const isShaped = topsStandApart && (inColumnTwo > 0 || (startsAtTop && (joined > 0 || alone >= tops)));
  const numbers = lines.filter((line) => NUMBER.test(line) && !JOINED.test(line)).length;
  if (isShaped && joined > 0 && inColumnTwo > lines.length / 2) return true;
  return signs > unknown + 3 * strayChannels + (isShaped ? 0 : numbers);
}

function overprintsLine(line: string, above = ''): boolean {
  const repeats = (character: string, at: number): boolean =>
    at === 0 || ' _'.includes(character) || character === above[at];
  return /^\+.*[\p{L}\d_]/u.test(line) && above[0] !== '+' && line.split('').every(repeats);
}

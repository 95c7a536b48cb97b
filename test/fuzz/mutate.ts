import type { Dice } from '../simulation/dice.ts';

type Edit = (bytes: Buffer, dice: Dice) => Buffer;

const BYTES = [0, 1, 0x0a, 0x0c, 0x20, 0x40, 0x7f, 0x80, 0xff];
const NUMBERS = '0 1 -1 0.0001 13 255 65536 999999 2147483648 99999999999999999999 1e308'.split(' ');
const WORDS = [
  ...'__proto__ constructor toString null true NaN * . .. / \\ " \' ( [ { {{ {% < & % é 漢 😀'.split(' '),
  ...['', '[]', '{}', '""', '\u0301', '\u2028'],
];
/** Long enough to show a quadratic pattern or a deep recursion. */
const MOST_REPEATED_BYTES = 60_000;

function spliced(bytes: Buffer, at: number, length: number, instead: Buffer | string) {
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(instead), bytes.subarray(at + length)]);
}

/** Replaces one match of `pattern`. */
function swap(pattern: RegExp, choose: (dice: Dice, found: string[], own: string) => Buffer | string): Edit {
  return (bytes, dice) => {
    const matches = [...bytes.toString('latin1').matchAll(pattern)];
    if (matches.length === 0) return bytes;
    const { index, 0: own } = dice.pick(matches);
    return spliced(bytes, index, own.length, choose(dice, matches.map(String), own));
  };
}

const placed =
  (edit: (bytes: Buffer, at: number, dice: Dice) => Buffer): Edit =>
  (bytes, dice) =>
    edit(bytes, dice.below(bytes.length), dice);
const byte = (dice: Dice) => Buffer.of(dice.chance(0.5) ? dice.pick(BYTES) : dice.below(256));
const another = (dice: Dice, found: string[]) => Buffer.from(dice.pick(found), 'latin1');
const repeated = (piece: Buffer, dice: Dice) => {
  const times = dice.pick([2, 9, 300, Infinity]);
  const most = Math.floor(MOST_REPEATED_BYTES / Math.max(piece.length, 1));
  return Buffer.from(piece.toString('latin1').repeat(Math.min(times, most)), 'latin1');
};

const setByte = placed((bytes, at, dice) => spliced(bytes, at, 1, byte(dice)));
const OF_ANY: Edit[] = [
  setByte,
  placed((bytes, at, dice) => spliced(bytes, at, 0, byte(dice))),
  placed((bytes, at, dice) => spliced(bytes, at, dice.chance(0.2) ? Infinity : 1 + dice.below(8), '')),
  placed((bytes, at, dice) =>
    spliced(bytes, at, 0, repeated(bytes.subarray(at, at + 1 + dice.below(9)), dice)),
  ),
];
const OF_BINARY: Edit[] = [
  ...OF_ANY,
  ...Array(5).fill(setByte),
  placed((bytes, at, dice) => spliced(bytes, at, 2, Buffer.alloc(2, dice.pick([0, 0xff])))),
];
const OF_TEXT: Edit[] = [
  ...OF_ANY,
  ...Array(3).fill(swap(/\d+/g, (dice) => dice.pick(NUMBERS))),
  swap(/\w+|\S/g, (dice) => dice.pick(WORDS)),
  swap(/\w+/g, (dice) => dice.pick(WORDS)),
  swap(/\w+/g, another),
  swap(/\w+|[^\w]/g, (dice, _, own) => repeated(Buffer.from(own, 'latin1'), dice)),
  swap(/^.*\r?\n/gm, (dice, found) => (dice.chance(0.5) ? '' : another(dice, found))),
];

/** One to three edits: of words, numbers and lines too, if the sample is text. */
export function mutate(sample: Buffer | string, dice: Dice) {
  let bytes = Buffer.from(sample);
  for (let left = dice.pick([1, 1, 2, 3]); left > 0; left--)
    bytes = dice.pick(typeof sample === 'string' ? OF_TEXT : OF_BINARY)(bytes, dice);
  return bytes;
}

import type { Dice } from '../simulation/dice.ts';

const LINES = [
  '',
  '',
  '   ',
  'TOTAL',
  'TOTAL 1,234.50',
  'TOTAL 7-',
  'TOTAL ***',
  'ITEM  bolts      12     3.50',
  'ITEM',
  'ACCOUNT:',
  '漢字 ITEM 漢  Ünï',
  '\tA\tB',
  'over\rstruck',
  'b\bbo\bo',
  '-'.repeat(200),
  '{{ account }} <b>&"\'=1+1',
];

/** A few small pages, with what real spools have at their edges: nothing, blanks, wide text, missing keys. */
export function oddSpool(dice: Dice) {
  const some = (most: number) => Array.from({ length: dice.below(most + 1) }, () => dice.pick(LINES));
  const page = () => {
    if (dice.chance(0.15)) return some(2);
    const key = dice.pick(['A', 'A', 'B', 'B', 'C', '007', '']);
    return [dice.pick(['STATEMENT', '']), '', `ACCOUNT:  ${key}`, ...some(dice.chance(0.1) ? 80 : 5)];
  };
  const end = dice.pick(['\n', '\r\n']);
  const pages = Array.from({ length: 1 + dice.below(6) }, () => page().join(end));
  return Buffer.from(pages.join(`${end}\f`) + dice.pick(['', end, `${end}\f`]));
}

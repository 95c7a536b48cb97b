import { expect, it } from 'vitest';
import { report, secretsIn, site } from '../../support/site.ts';

const AMOUNTS = ['12.500', '999', 'none', '2.000.000', '1.234', '5,50-'];
const SPOOL = AMOUNTS.map((amount) => `STATEMENT\n\nAMOUNT:   ${amount}\nsecret-${amount}\n`).join('\f');

async function orderOf(sort: string, decimalMark: string, spool = SPOOL) {
  const fields = { amount: { line: 3, column: 11 } };
  const deliver = [{ file: { path: 'all.pdf' }, group: { sort } }];
  const acme = site({
    decimalMark,
    reports: [report({ fields, split: { by: 'amount' }, lookup: {}, deliver })],
  });
  expect((await acme.runAll(spool)).map(({ state }) => state)).toEqual(['done', 'done']);
  return (await secretsIn(acme.file('all.pdf'))).join(' ');
}

it.each([
  ['amount', ',', '5,50- 999 1.234 12.500 2.000.000 none'],
  ['-amount', ',', 'none 2.000.000 12.500 1.234 999 5,50-'],
])('sorts a group by %s with the decimal mark %s', async (sort, mark, expected) => {
  expect(await orderOf(sort, mark)).toBe(expected);
});

it('takes the point of a computed number as its decimal mark', async () => {
  // 1.234 is the quotient of 1234, and is less than 12.5.
  expect(await orderOf('{{ amount | divided_by: 1000 }}', ',', SPOOL.replaceAll('none', '7'))).toBe(
    '5,50- 7 999 1.234 12.500 2.000.000',
  );
});

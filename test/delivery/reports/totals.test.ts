import { expect, it } from 'vitest';
import { searchArchive } from '../../../index.ts';
import { site } from '../../support/site.ts';

// The sum is 1.234, which a decimal comma would take for a thousand and more.
it.each([
  [',', '1,2', '0,034'],
  [undefined, '1.2', '0.0340'],
])('reads a total as the number that it is, with the decimal mark %s', async (decimalMark, ...amounts) => {
  const email = { to: '{{ size.email }}', subject: '{{ sum }} {{ sum | times: 2 }} {{ hook.kind }}' };
  const acme = site(
    {
      decimalMark,
      tables: { sizes: { file: 'sizes.csv' } },
      archive: { types: { bill: { keys: { sum: { type: 'number' } } } } },
      reports: [
        {
          name: 'bills',
          fields: { sum: { after: 'Sum:', total: true } },
          lookup: { size: { table: 'sizes', route: ['sum'] } },
          deliver: [{ email, when: 'sum > 0 and sum < 2' }, { archive: { type: 'bill' } }],
        },
      ],
    },
    {
      'sizes.csv': 'sum,email\n>100,large@a.example\n>1,small@a.example\n',
      'hooks.ts': 'export default { values: { bills: { kind: ({ sum }) => typeof sum } } };',
    },
  );
  expect(await acme.run(amounts.map((amount) => `Sum: ${amount}\n`).join('\f'))).toMatchObject({
    state: 'done',
  });
  expect(await acme.mails()).toMatchObject([
    { recipients: 'small@a.example', subject: '1.234 2.468 string' },
  ]);
  expect((await searchArchive(await acme.home(), 'all', {})).documents).toMatchObject([
    { keys: { sum: '1.234' } },
  ]);
});

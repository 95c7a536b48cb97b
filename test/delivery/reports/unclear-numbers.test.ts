import { expect, it } from 'vitest';
import { site } from '../../support/site.ts';

const spool = (...sums: string[]) => sums.map((sum) => `SUM: ${sum}\nsecret-${sum}\n`).join('\f');
const base = { name: 'bills', fields: { sum: { after: 'SUM:' } }, split: { every: 1 } };
const routed = (bound: string) =>
  site(
    {
      tables: { sizes: { file: 'sizes.csv' } },
      reports: [
        {
          ...base,
          lookup: { size: { table: 'sizes', route: ['sum'] } },
          deliver: [{ email: { to: '{{ size.email }}' } }],
        },
      ],
    },
    { 'sizes.csv': `sum;email\n${bound};large@a.example\n;small@a.example\n` },
  );

it('holds a document only where its route depends on how a number is read', async () => {
  const acme = routed('>= 500');
  const { documents } = await acme.run(spool('750', '1,250', '600,000', '20'));
  expect(documents.map(({ code }) => code)).toEqual([
    undefined,
    'decimal-mark-unclear',
    undefined,
    undefined,
  ]);
  expect(await acme.received()).toEqual([
    'large@a.example: 600,000',
    'large@a.example: 750',
    'small@a.example: 20',
  ]);
});

it("holds where it depends on how the table's own number is read", async () => {
  expect(await routed('> 1.000').run(spool('2,5'))).toMatchObject({ code: 'decimal-mark-unclear' });
});

it('holds the job where a filter depends on it, until the mark is set', async () => {
  const reports = [
    {
      ...base,
      filters: { large: { field: 'sum', is: '>= 500' } },
      deliver: [
        { filter: 'large', email: { to: 'large@a.example' } },
        { filter: 'remainder', email: { to: 'small@a.example' } },
      ],
    },
  ];
  const acme = site({ reports });
  const job = await acme.run(spool('20', '1,250', '750'));
  expect(job).toMatchObject({ state: 'held', code: 'decimal-mark-unclear', pages: { read: 3, held: 3 } });
  expect(await acme.received()).toEqual([]);

  acme.change({ reports, decimalMark: '.' });
  expect(await acme.release(job.id)).toMatchObject({ state: 'done' });
  expect(await acme.received()).toEqual([
    'large@a.example: 1,250',
    'large@a.example: 750',
    'small@a.example: 20',
  ]);
});

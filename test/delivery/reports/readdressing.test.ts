import { expect, it } from 'vitest';
import { holdJob, readdressJob, releaseJob } from '../../../index.ts';
import { readdress } from '../../../shared/services/operations/declared/readdress.ts';
import { fittingRemedies } from '../../../shared/services/status/fitting-remedies.ts';
import { report, site, statements } from '../../support/site.ts';

const email = { email: { to: '{{ customer.email }}' } };

async function held(deliver: object[], table: string, spool = statements('A'), more = {}) {
  const acme = site({ reports: [report({ deliver, ...more })] }, { 'customers.csv': table });
  const { id } = await acme.run(spool);
  const document = async () => (await acme.job(id)).documents[0]!;
  return {
    acme,
    id,
    document,
    offered: async () =>
      (await document()).deliveries
        .filter((one) => fittingRemedies(one).includes('readdress'))
        .map(({ name }) => name),
    given: async () =>
      (await document()).deliveries.flatMap(({ name, readdressedTo }) =>
        readdressedTo ? `${name} ${readdressedTo}` : [],
      ),
    async send(to: string, delivery?: string) {
      const result = await readdressJob(await acme.home(), id, { to, delivery });
      await acme.work();
      return result;
    },
  };
}

it.each([
  ['another delivery', [email, { file: { path: 'a.pdf' }, pdf: { password: '{{ customer.pin }}' } }]],
  ['the mail itself', [{ ...email, pdf: { password: '{{ customer.pin }}' } }]],
])('drops an address that is of no use while %s needs the row', async (_, deliver) => {
  const { acme, id, document, offered, given, send } = await held(
    deliver,
    'account,email,pin\nB,b@b.example,1\n',
  );
  expect(await offered()).toEqual([]);
  expect(fittingRemedies(await document())).toEqual(['add-row']);
  expect(readdress.fitsDocument(await document())).toBe(false);
  expect((await send('other@o.example')).notes).toEqual([expect.stringContaining('If it is held again')]);
  expect((await document()).reason).toContain('Nothing went to other@o.example');
  expect(await given()).toEqual([]);
  acme.write('customers.csv', 'account,email,pin\nA,ann@a.example,1\n');
  await acme.release(id);
  expect((await acme.mails()).map(({ recipients }) => recipients)).toEqual(['ann@a.example']);
});

const two = [
  { name: 'never', ...email, when: 'account == "Z"' },
  { name: 'own', ...email },
  { name: 'copy', email: { to: '{{ customer.copy }}' } },
];

it('names, offers and takes only the delivery at fault', async () => {
  const { acme, document, offered, send } = await held(two, 'account,email,copy\nA,ann@a.example,bad\n');
  expect((await document()).details).toEqual({ delivery: 'copy' });
  expect(await offered()).toEqual(['copy']);
  expect(await send('new@n.example')).toEqual({ wholeJob: false, documents: 1 });
  expect(await acme.received()).toEqual(['ann@a.example: A-1', 'new@n.example: A-1']);
});

it('mends two bad addresses one by one, and shows the first meanwhile', async () => {
  const { acme, offered, given, send } = await held(two, 'account,email,copy\nB,,\n');
  expect(await offered()).toEqual(['own']);
  await send('one@n.example');
  expect([await offered(), await given()]).toEqual([['copy'], ['own one@n.example']]);
  expect((await send('two@n.example')).notes).toEqual([
    'Document A: "own" goes to one@n.example, as readdressed.',
  ]);
  expect(await acme.received()).toEqual(['one@n.example: A-1', 'two@n.example: A-1']);
  expect(await given()).toEqual([]);
});

it('takes an unused address back on release', async () => {
  const { acme, id, send } = await held(two, 'account,email,copy\nA,ann@a.example,bad\n');
  await send('other@o.example', 'own');
  acme.write('customers.csv', 'account,email,copy\nA,ann@a.example,copy@a.example\n');
  await acme.publish();
  expect((await releaseJob(await acme.home(), id)).notes).toEqual([expect.stringContaining('is dropped')]);
  await acme.work();
  expect(await acme.received()).toEqual(['ann@a.example: A-1', 'copy@a.example: A-1']);
});

it('never falls back to the address that a planned delivery was turned away from', async () => {
  const { acme, id, given } = await held([{ ...email, hold: true }], 'account,email\nA,wrong@w.example\n');
  const home = await acme.home();
  await readdressJob(home, id, { to: 'right@r.example' });
  await holdJob(home, id);
  expect(await given()).toEqual(['email right@r.example']);
  expect((await releaseJob(home, id)).notes).toEqual([expect.stringContaining('goes to right@r.example')]);
  await acme.work();
  expect(await acme.received()).toEqual(['right@r.example: A-1']);
});

it('does not readdress a document whose pages are in doubt', async () => {
  const table = 'account,email\nA,ann@a.example\n';
  const { acme, id, document, send } = await held([email], table, statements('A', 'B'), { split: undefined });
  expect(readdress.fitsDocument(await document())).toBe(false);
  expect(await send('other@o.example')).toMatchObject({
    documents: 0,
    notes: [expect.stringContaining('stays held')],
  });
  await acme.release(id, { force: true });
  expect(await acme.received()).toEqual(['ann@a.example: A-1 B-2']);
});

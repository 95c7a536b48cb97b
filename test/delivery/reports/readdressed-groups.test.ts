import { expect, it } from 'vitest';
import { readdressJob } from '../../../index.ts';
import { TROUBLES } from '../../pipeline/troubles.ts';
import { report, site, statements } from '../../support/site.ts';

it('does not hold a group for the row that a readdressed member lacks', async () => {
  const deliver = [
    { email: { to: '{{ customer.email }}' } },
    { name: 'copies', email: { to: 'office@a.example' }, group: true },
  ];
  const acme = site({ reports: [report({ deliver })] });
  const { id } = await acme.run(statements('NEW'));
  await readdressJob(await acme.home(), id, { to: 'new@a.example', delivery: 'email' });
  await acme.work();
  expect(await acme.received()).toEqual(['new@a.example: NEW-1', 'office@a.example: NEW-1']);
});

it('sends no group to one address once its members have different recipients', async () => {
  const { acme, id } = await TROUBLES['group-changed']();
  const result = await readdressJob(await acme.home(), id, { to: 'ann@a.example' });
  await acme.work();
  expect([result.documents, await acme.received()]).toEqual([0, []]);
});

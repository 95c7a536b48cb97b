import { expect, it } from 'vitest';
import { readdressJob, resendJob } from '../../../index.ts';
import { parseFaxNumber } from '../../../shared/delivery/channels/fax/fax-number.ts';
import { readMail, statements } from '../../support/site.ts';
import { startSmtpServer } from '../../support/smtp-server.ts';
import { deliveriesOf, delivering, OUTCOME, readyToSend, withText } from './sending.ts';

async function faxing() {
  const { host, port, mails } = await startSmtpServer();
  const acme = delivering(
    { fax: { to: '{{ customer.fax }}', gateway: 'fax.example', countryCode: 44 } },
    { 'customers.csv': 'account,fax\nA,020 7946 0001\nB,\nC,"020 7946 0002, 020 7946 0003"\n' },
    { smtp: { host, port } },
  );
  return { acme, mails };
}

it('mails the gateway, and holds a blank or doubled number', async () => {
  const { acme, mails } = await faxing();
  const job = await acme.run(statements('A', 'B', 'C'));
  expect(mails.map(({ recipients }) => recipients)).toEqual([['442079460001@fax.example']]);
  expect((await readMail(mails[0]!.raw)).pages).toEqual(['A-1']);
  expect(job.pages).toMatchObject({ used: 1, held: 2 });
  expect(job.reason).toContain('is not a fax number');
});

it("readdresses and resends to a number, read by the delivery's own country", async () => {
  const { acme, mails } = await faxing();
  const { id } = await acme.run(statements('A', 'B', 'D'));
  const home = await acme.home();
  expect(await readdressJob(home, id, { keys: ['B'], to: 'bob@b.example' })).toMatchObject({ documents: 0 });
  await readdressJob(home, id, { keys: ['B', 'D'], to: '020 7946 0009' });
  await acme.work();
  await expect(resendJob(home, id, { keys: ['A'], to: '7946 0008' })).rejects.toThrow('area code');
  await resendJob(home, id, { keys: ['A'], to: '+49 30 901820' });
  await acme.work();
  const faxed = await Promise.all(
    mails.map(async (one) => `${one.recipients} ${(await readMail(one.raw)).pages}`),
  );
  expect(faxed.sort()).toEqual([
    '442079460001@fax.example A-1',
    '442079460009@fax.example B-2',
    '442079460009@fax.example D-3',
    '4930901820@fax.example A-1',
  ]);
});

it('does not fax again after a crash', async () => {
  const { acme, mails } = await faxing();
  const sending = await readyToSend(acme, statements('A'));
  await sending.die('before', OUTCOME);
  expect(await sending.send()).toMatchObject([{ state: 'uncertain' }]);
  expect(mails).toHaveLength(1);
});

it('dials a number from the page only as far as "allow" lets it', async () => {
  const acme = withText({ fax: { to: '{{ text }}', gateway: 'fax.example', prefix: '00', allow: '+4420' } });
  expect((await acme.run(statements('+44 909 879 0000'))).reason).toContain('nothing in "allow"');
  expect((await acme.run(statements('+442079460001@other.example'))).state).toBe('held');
  expect(deliveriesOf(await acme.run(statements('+44 20 7946 0001')))).toMatchObject([{ state: 'sent' }]);
  expect((await acme.mails()).map(({ recipients }) => recipients)).toEqual(['00442079460001@fax.example']);
});

it.each([
  ['+44 (0)20 7946-0001', undefined, '442079460001'],
  ['0044\u00a020 7946 0001', '49', '442079460001'],
  ['1 (212) 555-0100', '1', '12125550100'],
  ['06 1234 5678', '39', '390612345678'],
])('reads %s in country %s', (text, country, digits) => {
  expect(parseFaxNumber(text, country)).toBe(digits);
});

it.each([
  ['2079460001', '44'],
  ['020 7946 0001', undefined],
  ['4.42079E+11', '44'],
  ['555-0100', '1'],
  ['+44 20 7946 0001 x12', '44'],
])('does not guess at %s in country %s', (text, country) => {
  expect(() => parseFaxNumber(text, country)).toThrow('is not a fax number');
});

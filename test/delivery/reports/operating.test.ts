import { expect, it } from 'vitest';
import { cancelJob, holdJob, readdressJob, releaseJob, resendJob } from '../../../index.ts';
import { setClock } from '../../support/clock.ts';
import { CUSTOMERS, report, site, statements } from '../../support/site.ts';
import { startSmtpServer } from '../../support/smtp-server.ts';

const email = { email: { to: '{{ customer.email }}' } };

it("retries by the channel's policy while other channels go on, then fails and tells the operator", async () => {
  const attempts: number[] = [];
  let down = true;
  const smtp = await startSmtpServer({
    onRecipient(address) {
      if (address.startsWith('ops') || !down) return undefined;
      attempts.push(new Date().getUTCMinutes());
      return 451;
    },
  });
  const acme = site({
    smtp: { host: smtp.host, port: smtp.port },
    retry: { email: { first: '5m', every: '10m', for: '30m' } },
    notify: { to: 'ops@acme.example' },
    reports: [report({ deliver: [email, { file: { path: 'out/' } }] })],
  });
  setClock('2027-01-04T09:00:00Z');
  const { id } = await acme.run(statements('A'));
  expect(acme.files()).toEqual(['out/A.pdf']);
  for (let minute = 1; minute < 45; minute++) {
    setClock(`2027-01-04T09:${String(minute).padStart(2, '0')}:${String(minute + 10)}Z`);
    await acme.work();
  }
  expect(attempts).toEqual([0, 5, 15, 25]);
  expect((await acme.job(id)).state).toBe('failed');
  expect(smtp.mails.map(({ recipients }) => recipients.join())).toEqual(['ops@acme.example']);
  expect(smtp.mails[0]?.raw.toString()).toContain(id);

  down = false;
  expect((await acme.release(id)).state).toBe('done');
  expect(smtp.mails.map(({ recipients }) => recipients.join())).toEqual([
    'ops@acme.example',
    'ann@a.example',
  ]);
});

it('sends at the set time, unless an operator holds or cancels it first', async () => {
  setClock('2027-01-04T22:00:00Z');
  const acme = site({
    timeZone: 'Europe/Berlin',
    reports: [report({ deliver: [{ ...email, sendAt: '07:00' }] })],
  });
  const { id, state, reason } = await acme.run(statements('A', 'B', 'C'));
  expect([state, reason]).toEqual(['waiting', expect.stringContaining('set time')]);
  await holdJob(await acme.home(), id, { keys: ['B'], by: 'pat' });
  await cancelJob(await acme.home(), id, { keys: ['C'] });
  setClock('2027-01-05T05:59:00Z');
  await acme.work();
  expect(await acme.mails()).toEqual([]);
  setClock('2027-01-05T06:00:01Z');
  await acme.work();
  expect(await acme.received()).toEqual(['ann@a.example: A-1']);
  expect(await acme.job(id)).toMatchObject({
    reason: expect.stringContaining('held by pat'),
    pages: { used: 1, held: 1, excluded: 1 },
  });
  expect((await acme.release(id)).state).toBe('done');
  expect(await acme.received()).toEqual(['ann@a.example: A-1', 'bob@b.example: B-2']);
});

it('readdresses a held document, and resends a sent one', async () => {
  const acme = site({ reports: [report({ deliver: [email, { file: { path: 'out/' } }] })] });
  const { id } = await acme.run(statements('A', 'D', 'E'));
  const home = await acme.home();
  await expect(readdressJob(home, id, { keys: ['D'], to: 'di at d' })).rejects.toThrow(
    'not an email address',
  );
  expect(await readdressJob(home, id, { keys: ['A', 'D'], to: 'di@d.example' })).toMatchObject({
    documents: 1,
  });
  await resendJob(home, id, { keys: ['A'], to: 'copy@a.example' });
  await cancelJob(home, id, { keys: ['E'] });
  await acme.work();
  await releaseJob(home, id);
  await acme.work();
  expect(await acme.received()).toEqual(['ann@a.example: A-1', 'copy@a.example: A-1', 'di@d.example: D-2']);
  expect(acme.files()).toEqual(['out/A.pdf', 'out/D.pdf']);
  expect(await acme.job(id)).toMatchObject({
    state: 'done',
    pages: { read: 3, used: 2, excluded: 1, held: 0 },
  });
});

it('lists the candidates and changes nothing until it is told which, or all', async () => {
  const acme = site(
    { reports: [report({ deliver: [{ ...email, hold: true }] })] },
    { 'customers.csv': CUSTOMERS },
  );
  const [first, second] = [
    await acme.run(statements('A'), 'PAY.txt'),
    await acme.run(statements('B'), 'PAY.txt'),
  ];
  await acme.run(statements('C'), 'OTHER.txt');
  const unsure = await acme.cli('release', '--spool', 'PAY*');
  expect([unsure.code, unsure.stderr.match(/[0-9a-f]{16}/g)]).toEqual([2, [second.id, first.id]]);
  expect((await acme.cli('cancel', second.id)).code).toBe(0);
  expect((await acme.cli('retry', '--all')).stderr).toContain('No job is selected');
  expect((await acme.cli('release', '--spool', 'PAY*', '--since', '1h', '--all')).code).toBe(0);
  expect((await acme.cli('resend', first.id)).stderr).toContain('--key');
  expect(await acme.received()).toEqual(['ann@a.example: A-1']);
});

it('keeps spools while the intake is paused, and sends them on resume', async () => {
  const acme = site();
  await acme.publish();
  await acme.cli('pause');
  expect((await acme.run(statements('A'))).reason).toContain('intake is paused');
  expect((await acme.cli('status')).stderr).toContain('The intake is paused');
  expect((await acme.cli('resume')).code).toBe(0);
  expect(await acme.received()).toEqual(['ann@a.example: A-1']);
});

import { expect, it } from 'vitest';
import { loadConfigFolder } from '../../../index.ts';
import { setClock } from '../../support/clock.ts';
import { statements } from '../../support/site.ts';
import { deliveriesOf, delivering, readyToSend, setSecret } from './sending.ts';
import { startRawPrinter, startTcpServer } from './servers/listeners.ts';

const LOGIN = { host: '127.0.0.1', user: 'acme', path: 'in/', passwordSecret: 'LOGIN' };
const everyChannel = (port: number): Record<string, object> => ({
  sftp: { ...LOGIN, port, hostKey: `SHA256:${'A'.repeat(43)}` },
  ftps: { ...LOGIN, port },
  webhook: { url: `http://127.0.0.1:${port}/in`, signingSecret: 'LOGIN' },
  print: { printer: `ipp://127.0.0.1:${port}/ipp/print` },
  fax: { to: '+44 20 7946 0001', gateway: 'fax.example' },
  file: { path: 'out/' },
});
const SPOOL = 'cannot come from the spool';

// These configurations are only read, never run.
it.each([
  ['sftp', { host: '{{ account }}' }, SPOOL],
  ['sftp', { user: '{{ spool.user }}' }, SPOOL],
  ['sftp', { hostKey: '{{ account }}' }, SPOOL],
  ['sftp', { host: '{% assign h = account %}{{ h }}' }, SPOOL],
  ['ftps', { port: '{{ account }}' }, SPOOL],
  ['ftps', { passwordSecret: '{{ account }}' }, SPOOL],
  ['ftps', { host: '{{ customer.email | default: account }}' }, SPOOL],
  ['webhook', { url: 'https://{{ account }}.example/in' }, SPOOL],
  ['webhook', { url: 'https://erp.example{{ account }}' }, SPOOL],
  ['print', { printer: 'lpd://printer.example/{{ spool.queue }}' }, SPOOL],
  ['fax', { gateway: '{{ account }}' }, SPOOL],
  ['fax', { to: '{{ account }}' }, 'This number comes from the spool'],
  ['sftp', { hostKey: undefined }, 'Add "hostKey"'],
  ['sftp', { path: '../up/' }, 'no ".."'],
  ['webhook', { url: 'http://erp.example/in' }, 'Use https'],
  ['webhook', { url: 'https://ann:hunter2!@erp.example/in' }, 'no user or password'],
  ['ftps', { passwordSecret: 'hunter2!' }, 'the name of a secret'],
  ['print', { printer: 'ipp://printer.example/', passwordSecret: 'P' }, 'only over ipps'],
])('refuses %s with %o', async (channel, changes, advice) => {
  const { config } = delivering({ [channel]: { ...everyChannel(1)[channel], ...changes } });
  const { problems } = await loadConfigFolder(config).catch((error) => error);
  expect(problems?.[0]).toMatch(/fanfold\.yaml:\d+/);
  expect(problems[0]).toContain(advice);
  expect(problems[0]).not.toContain('hunter2');
});

it('takes a destination from a table, and holds a row that has none', async () => {
  const [first, second] = [await startRawPrinter(), await startRawPrinter()];
  const acme = delivering(
    { print: { printer: '{{ customer.printer }}' }, format: 'text' },
    { 'customers.csv': `account,printer\nA,${first.printer}\nB,${second.printer}\nC,\n` },
  );
  expect((await acme.run(statements('A', 'B', 'C'))).pages).toMatchObject({ used: 2, held: 1 });
  expect([first, second].map(({ jobs }) => jobs.join().match(/secret-\S+/g))).toEqual([
    ['secret-A-1'],
    ['secret-B-2'],
  ]);
});

it('in test mode mails the tester, and touches no server and no folder', async () => {
  const { port, connections } = await startTcpServer((socket) => socket.end());
  setSecret('LOGIN', 'password');
  const deliver = Object.entries(everyChannel(port)).map(([name, settings]) => ({ [name]: settings }));
  const acme = delivering(deliver, {}, { testTo: 'tester@acme.example' });
  expect((await acme.run(statements('A'))).state).toBe('done');
  expect(await acme.received()).toEqual(Array(6).fill('tester@acme.example: A-1'));
  expect([connections(), acme.files()]).toEqual([0, []]);
});

it('waits for a silent server once, sends the rest meanwhile, and comes back to it', async () => {
  let silent = true;
  const { port, connections } = await startTcpServer((socket) => silent || socket.end());
  setSecret('LOGIN', 'password');
  const deliver = Object.entries(everyChannel(port)).map(([name, settings]) => ({ [name]: settings }));
  const acme = delivering(deliver);
  const sending = await readyToSend(acme, statements('A', 'B', 'C'));
  const attempt = sending.send();
  const states = async () => deliveriesOf(await acme.job(sending.id)).map(({ state }) => state);
  await expect.poll(() => acme.files(), { timeout: 10_000 }).toHaveLength(3);
  expect(await states()).toContain('sending');

  const waiting = (await attempt).filter(({ state }) => state !== 'sent');
  // Only the webhook's first request left before the silence showed.
  expect(waiting).toHaveLength(12);
  expect(waiting.filter(({ state }) => state !== 'queued')).toMatchObject([
    { channel: 'webhook', state: 'uncertain' },
  ]);
  await sending.send();
  expect(connections()).toBe(4);

  silent = false;
  setClock(new Date(Date.now() + 60_000).toISOString());
  await sending.send();
  expect(connections()).toBe(4 + 11);
});

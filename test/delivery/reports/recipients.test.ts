import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { pause, resume } from '../../../index.ts';
import { mailTags } from '../../../shared/delivery/jobs/mail-tags.ts';
import { setClock } from '../../support/clock.ts';
import { CUSTOMERS, report, secretsIn, site, statements } from '../../support/site.ts';
import { startSmtpServer } from '../../support/smtp-server.ts';

it('takes the recipient from MAILTAG, and the sender from the directory entry of MAILSENDER', async () => {
  const deliver = [
    {
      email: {
        to: '{{ spool.mailtag }}',
        from: '{{ user.email }}',
        subject: '{{ spool.file }} {{ spool.userData | default: "BLANK" }}',
      },
    },
  ];
  const acme = site(
    { reports: [{ name: 'r', lookup: { user: { table: 'customers', key: 'spool.mailsender' } }, deliver }] },
    { 'customers.csv': 'account,email\nINFO,info@example.com' },
  );
  await acme.run('one', 'INVOICE', { userDefinedData: 'MAILTAG(joe@example.com) MAILSENDER(INFO)' });
  expect(
    (await acme.run('two', 'INVOICE', { userDefinedData: 'MAILTAG(joe@example.com) MAILSENDER(X)' })).state,
  ).toBe('held');
  expect(await acme.mails()).toMatchObject([
    { recipients: 'joe@example.com', from: { address: 'info@example.com' }, subject: 'INVOICE BLANK' },
  ]);
});

it.each([
  ['x mailsender(A) MailTag(Ann (sales) <a@x.example>) y', 'Ann (sales) <a@x.example>'],
  ['MAILTAG(a@x.example', ''],
  ['NOMAILTAG(a@x.example)', ''],
])('reads the tag in %j', (userDefinedData, mailtag) => {
  expect(mailTags({ userDefinedData }).mailtag).toBe(mailtag);
});

it('mails a list', async () => {
  const acme = site({
    lists: { finance: ['a@a.example', 'Bo <b@a.example>'] },
    reports: [report({ deliver: [{ email: { to: ['{{ lists.finance }}', '{{ customer.email }}'] } }] })],
  });
  await acme.run(statements('C'));
  expect(await acme.received()).toEqual(['a@a.example,b@a.example,cy@c.example: C-1']);
});

it('routes by the first row whose comparisons hold, else the default row', async () => {
  const fields = {
    account: { line: 3, column: 11 },
    country: { line: 3, column: 11, length: 2 },
    branch: { line: 3, column: 14 },
  };
  const acme = site(
    {
      tables: { routes: { file: 'routes.csv' } },
      reports: [report({ fields, lookup: { customer: { table: 'routes', route: ['country', 'branch'] } } })],
    },
    { 'routes.csv': 'Country;Branch;Email\nDE;;de@a.example\n;>= 500;big@a.example\n;;rest@a.example\n' },
  );
  await acme.run(statements('DE/600', 'FR/1600', 'FR/99'));
  expect(await acme.received()).toEqual([
    'big@a.example: FR/1600-2',
    'de@a.example: DE/600-1',
    'rest@a.example: FR/99-3',
  ]);
});

it('asks a service, holds what it does not know, and retries when it is down', async () => {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    const first = !asked.includes(request.url!);
    asked.push(request.url!);
    if (request.headers.authorization !== 'Bearer s3cret') response.writeHead(401).end();
    else if (request.url === '/c/B' && first) response.writeHead(503).end();
    else if (/^\/c\/[AB]$/.test(request.url!))
      response.end(JSON.stringify({ email: `${request.url!.at(-1)}@x.example` }));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  vi.stubEnv('FANFOLD_SECRET_ERP', 's3cret');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/c/{{ account }}`;
  const acme = site({ reports: [report({ lookup: { customer: { url, tokenSecret: 'ERP' } } })] });
  const job = await acme.run(statements('A', 'B', '../A?', '..'));
  expect(job.documents.map(({ state }) => state)).toEqual(['done', 'done', 'held', 'held']);
  expect(asked.sort()).toEqual(['/c/..%2FA%3F', '/c/A', '/c/B', '/c/B']);
  expect(await acme.received()).toEqual(['A@x.example: A-1', 'B@x.example: B-2']);
});

it('follows the dates and pauses of subscriptions, whose pages stay out of the remainder', async () => {
  setClock('2027-03-31T22:30:00-04:00');
  const terms = {
    X: { until: '2027-03-31' },
    Y: { from: '2027-04-01' },
    Z: { paused: true },
    W: {},
    V: { empty: 'send' },
    remainder: {},
  };
  const deliver = Object.entries(terms).map(([name, more]) => ({
    name,
    filter: name,
    email: { to: `${name}@a.example` },
    ...more,
  }));
  const filters = Object.fromEntries([...'XYZWV'].map((name) => [name, `secret-${name}`]));
  const acme = site({ timeZone: 'America/New_York', reports: [{ name: 'r', filters, deliver }] });
  await acme.publish();
  await pause(await acme.home(), 'r');
  const { id, state } = await acme.run(statements('X', 'Y', 'Z', 'Q'));
  expect([state, await acme.mails()]).toEqual(['held', []]);

  expect(await resume(await acme.home(), 'r')).toEqual([id]);
  await acme.work();
  const job = await acme.job(id);
  expect(job).toMatchObject({ state: 'done', pages: { read: 4, used: 2, excluded: 2, held: 0 } });
  expect(job.documents.map(({ deliveries }) => deliveries[0]?.state)).toEqual([
    'sent',
    'omitted',
    'omitted',
    'omitted',
    'sent',
    'sent',
  ]);
  expect(await acme.received()).toEqual([
    'V@a.example: There are no pages to report.',
    'X@a.example: X-1',
    'remainder@a.example: Q-4',
  ]);
});

it('keeps a delivery for review until it is released', async () => {
  const acme = site({
    reports: [
      report({
        deliver: [{ email: { to: '{{ customer.email }}' }, hold: true }, { file: { path: 'proof/' } }],
      }),
    ],
  });
  const { id, state } = await acme.run(statements('A'));
  expect([state, acme.files(), await acme.mails()]).toEqual(['held', ['proof/A.pdf'], []]);
  await acme.release(id);
  expect(await acme.received()).toEqual(['ann@a.example: A-1']);
});

it('falls back when the condition fails, the address is missing, or the server refuses it', async () => {
  const smtp = await startSmtpServer({
    onRecipient: (address) => (address.startsWith('cy') ? 550 : undefined),
  });
  const deliver = [
    {
      email: { to: '{{ customer.email }}' },
      when: 'account != "B"',
      otherwise: { file: { path: 'print/' } },
    },
  ];
  const acme = site(
    { smtp: { host: smtp.host, port: smtp.port }, reports: [report({ deliver })] },
    { 'customers.csv': `${CUSTOMERS}D,\n` },
  );
  const job = await acme.run(statements('A', 'B', 'C', 'D'));
  expect(job.state).toBe('done');
  expect(smtp.mails.map(({ recipients }) => recipients.join())).toEqual(['ann@a.example']);
  expect(acme.files()).toEqual(['print/B.pdf', 'print/C.pdf', 'print/D.pdf']);
  expect(await secretsIn(acme.file('print/C.pdf'))).toEqual(['C-3']);
});

it('in test mode mails the tester alone, writes nothing, and leaves the spool free to go live', async () => {
  const deliver = [
    { email: { to: '{{ customer.email }}' } },
    { file: { path: 'out/' } },
    { file: { path: 'all.pdf' }, bundle: 'daily' },
  ];
  const live = { bundles: { daily: {} }, reports: [report({ deliver })] };
  const acme = site({ ...live, testTo: 'tester@acme.example' });
  const [test] = await acme.runAll(statements('A', 'B', 'D'));
  acme.change(live);
  acme.write('customers.csv', `${CUSTOMERS}D,di@d.example`);
  await acme.release(test!.id, { current: true });
  const mails = await acme.mails();
  expect(new Set(mails.map(({ recipients }) => recipients))).toEqual(new Set(['tester@acme.example']));
  expect(mails.map(({ subject }) => subject)).toEqual(
    expect.arrayContaining([
      '[TEST: email to di@d.example] statements D',
      '[TEST: file to out/A.pdf] statements A',
      '[TEST: file to all.pdf] daily',
    ]),
  );
  expect([mails.length, acme.files()]).toEqual([8, []]);
  expect((await acme.run(statements('A', 'B', 'D'))).state).toBe('waiting');
});

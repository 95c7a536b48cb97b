import { describe, expect, it, onTestFinished } from 'vitest';
import { environmentSecrets } from '../../../shared/ports/embedded/environment-secrets.ts';
import { MAX_CONNECTIONS, SmtpMailer } from '../../../shared/ports/embedded/smtp-mailer.ts';
import { certificate } from '../../delivery/channels/servers/daemon.ts';
import { hasTool } from '../../support/outside.ts';
import { type SmtpBehaviour, startSmtpServer } from '../../support/smtp-server.ts';
import { sampleMail } from '../contracts/mailer.ts';

async function connect(behaviour: SmtpBehaviour = {}, settings = {}, silenceSeconds?: number) {
  const server = await startSmtpServer(behaviour);
  const secrets = environmentSecrets({ FANFOLD_SECRET_right: 'open sesame', FANFOLD_SECRET_wrong: 'guess' });
  const mailer = new SmtpMailer(
    { host: server.host, port: server.port, ...settings },
    secrets,
    silenceSeconds,
  );
  onTestFinished(() => mailer.close());
  return { server, mailer, send: async (recipients?: string[]) => mailer.send(await sampleMail(recipients)) };
}

it.each<[string, SmtpBehaviour, string, number]>([
  ['a busy recipient', { onRecipient: () => 451 }, 'transient', 0],
  ['a connection lost at the recipient', { onRecipient: () => 'drop' }, 'transient', 0],
  ['a 4xx for the message', { onMessage: () => 452 }, 'transient', 0],
  ['a 421 for the message', { onMessage: () => 421 }, 'transient', 0],
  ['an unknown recipient', { onRecipient: () => 550 }, 'refused', 0],
  ['a 5xx for the message', { onMessage: () => 554 }, 'refused', 0],
  ['a message past the announced size', { server: { size: 100 } }, 'refused', 0],
  ['a connection lost after the final dot', { onMessage: () => 'drop' }, 'unknown', 1],
])('classifies %s, and does not try again', async (_, behaviour, outcome, arrived) => {
  const { server, send } = await connect(behaviour);
  await expect(send()).rejects.toMatchObject({ name: 'SendFault', outcome });
  expect([server.mails.length, server.counts.connections]).toEqual([arrived, 1]);
});

it.each<[SmtpBehaviour, string]>([
  [{ onRecipient: () => 'hang' }, 'transient'],
  [{ onMessage: () => 'hang' }, 'unknown'],
])('classifies silence by whether the message had gone (%#)', async (behaviour, outcome) => {
  await expect((await connect(behaviour, {}, 1)).send()).rejects.toMatchObject({ outcome });
});

it('knows that nothing went when the connection is lost in the middle of a long message', async () => {
  const { mailer } = await connect({ dropDuringData: true });
  const mail = { ...(await sampleMail()), raw: Buffer.alloc(30_000_000, 'a line of text\r\n') };
  await expect(mailer.send(mail)).rejects.toMatchObject({ outcome: 'transient' });
});

it('waits for a server that is down', async () => {
  const { server, send } = await connect();
  await server.stop();
  await expect(send()).rejects.toMatchObject({
    outcome: 'transient',
    message: expect.stringContaining(`${server.port}`),
  });
});

it('names the recipients that were turned down while others got the message', async () => {
  const { server, send } = await connect({
    onRecipient: (address) => (address.startsWith('gone') ? 550 : undefined),
  });
  expect(await send(['gone@a.example', 'ann@a.example'])).toMatchObject({
    refused: [{ address: 'gone@a.example', reply: '550 Not taken' }],
  });
  expect(server.mails).toMatchObject([{ recipients: ['ann@a.example'] }]);
});

it('shares a few connections, and replaces those that the server has closed', async () => {
  const { server, send } = await connect();
  await Promise.all(Array.from({ length: 12 }, () => send()));
  expect(server.counts.connections).toBeLessThanOrEqual(MAX_CONNECTIONS);
  server.dropConnections();
  await send();
  expect(server.mails).toHaveLength(13);
});

it.each([
  ['offers no STARTTLS', ['STARTTLS']],
  ['has a certificate that nobody vouches for', []],
])('sends nothing under starttls to a server that %s', async (_, disabledCommands) => {
  const { server, send } = await connect({ server: { disabledCommands } }, { security: 'starttls' });
  await expect(send()).rejects.toMatchObject({ outcome: 'transient' });
  expect(server.mails).toEqual([]);
});

const LOGIN = { user: 'billing', passwordSecret: 'right' };
it.each<[string, SmtpBehaviour['server'], object, RegExp]>([
  ['wants STARTTLS before a login', { disabledCommands: [], allowInsecureAuth: false }, LOGIN, /to starttls/],
  ['offers no login', { disabledCommands: ['AUTH', 'STARTTLS'] }, LOGIN, /remove user and passwordSecret/],
  ['does not begin with TLS', {}, { security: 'tls' }, /\([a-z ]+\)\. Set the SMTP security to starttls/],
])('names the cure for a server that %s', async (_, server, settings, cure) => {
  await expect((await connect({ server }, settings)).send()).rejects.toThrow(cure);
});

it.skipIf(!hasTool('openssl'))('names the cure for a server that signed its own certificate', async () => {
  const { key, cert } = certificate();
  const { send } = await connect({ server: { disabledCommands: [], key, cert } }, { security: 'starttls' });
  await expect(send()).rejects.toThrow('NODE_EXTRA_CA_CERTS');
});

describe('logging in', () => {
  const login = { user: 'billing', password: 'open sesame' };

  it('takes the password from a secret', async () => {
    const { server, send } = await connect({ login }, { user: 'billing', passwordSecret: 'right' });
    await send();
    expect(server.mails).toHaveLength(1);
  });

  it.each([
    [{ user: 'billing', passwordSecret: 'wrong' }, 'FANFOLD_SECRET_wrong', 1],
    [{ user: 'billing', passwordSecret: 'unset' }, 'FANFOLD_SECRET_unset', 0],
    [{ user: 'billing' }, 'passwordSecret', 0],
    [{}, 'passwordSecret', 0],
  ])('names the fix for %j, without trying it for each message', async (settings, fix, logins) => {
    const { server, send } = await connect({ login }, settings);
    const results = await Promise.allSettled(Array.from({ length: 6 }, () => send()));
    const reason = { outcome: 'refused', message: expect.stringContaining(fix) };
    expect(results).toMatchObject(Array(6).fill({ reason }));
    expect(server.counts.logins).toBe(logins);
  });
});

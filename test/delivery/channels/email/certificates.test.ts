import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { setClock } from '../../../support/clock.ts';
import { fanfold } from '../../../support/fanfold.ts';
import { hasTool } from '../../../support/outside.ts';
import { readMail, site, statements } from '../../../support/site.ts';
import { startSmtpServer } from '../../../support/smtp-server.ts';
import { certificateFor, mailing } from './mail-site.ts';

function setSecrets(secrets: Record<string, string>) {
  for (const [name, value] of Object.entries(secrets)) vi.stubEnv(`FANFOLD_SECRET_${name}`, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

describe.skipIf(!hasTool('openssl'))('S/MIME', () => {
  it.each(['PEM', 'PKCS#12'])('signs with a %s key, so that a changed word shows', async (form) => {
    const { key, cert, path, openssl } = certificateFor('email:billing@acme.example');
    const packed = openssl('pkcs12 -export -inkey key -in cert -passout pass:sesame').toString('base64');
    setSecrets({ KEY: form === 'PEM' ? key : packed, CERT: cert, PASSWORD: 'sesame' });
    const sign = {
      keySecret: 'KEY',
      ...(form === 'PEM' ? { certificateSecret: 'CERT' } : { passwordSecret: 'PASSWORD' }),
    };
    const { host, port, mails } = await startSmtpServer();
    await site({
      ...mailing({ sign, body: 'Grüße \n.\nFrom us', html: '<p>Hi</p>' }),
      smtp: { host, port },
    }).run(statements('A'));

    const verify = (input: string | Buffer) =>
      spawnSync('openssl', ['smime', '-verify', '-CAfile', path], { input });
    const { raw } = mails[0]!;
    const { status, stdout } = verify(raw);
    expect(status).toBe(0);
    expect(await readMail(stdout)).toMatchObject({
      pages: ['A-1'],
      text: expect.stringMatching(/^Grüße \s+\.\s+From us/),
    });
    expect(await readMail(raw)).toMatchObject({ recipients: 'ann@a.example', pages: ['A-1'] });
    expect(verify(raw.toString().replace('A.pdf', 'B.pdf')).stderr.toString()).toMatch(/digest failure/);
  });

  it("sends nothing without the key, with another's certificate, or after it has run out", async () => {
    const acme = site(mailing({ sign: { keySecret: 'KEY' } }));
    const { id, reason } = await acme.run(statements('A'));
    expect(reason).toContain('FANFOLD_SECRET_KEY');
    const { key, cert } = certificateFor('email:other@acme.example');
    setSecrets({ KEY: key + cert });
    expect((await acme.release(id)).reason).toContain('not for billing@acme.example');
    setClock(new Date(Date.now() + 40 * 86_400_000).toISOString());
    expect((await acme.release(id)).reason).toContain('The certificate is valid from');
    expect(await acme.mails()).toEqual([]);
  });
});

it.skipIf(!hasTool('openssl')).each(['starttls', 'tls'])('logs in and sends over %s', async (security) => {
  const { key, cert, path } = certificateFor('IP:127.0.0.1');
  const secured: boolean[] = [];
  const { host, port, mails, counts } = await startSmtpServer({
    login: { user: 'fanfold', password: 'sesame' },
    server: {
      key,
      cert,
      secure: security === 'tls',
      disabledCommands: [],
      allowInsecureAuth: false,
      onMailFrom: (_address, { secure }, done) => done(void secured.push(secure)),
    },
  });
  const smtp = { host, port, security, user: 'fanfold', passwordSecret: 'SMTP' };
  const { config, data } = site({ smtp }, { 'STMT.txt': statements('A') });
  const env = { NODE_EXTRA_CA_CERTS: path, FANFOLD_SECRET_SMTP: 'sesame' };
  const run = await fanfold(['run', join(config, 'STMT.txt'), '--config', config, '--data', data], { env });
  expect([run.code, secured, counts.logins]).toEqual([0, [true], 1]);
  expect(await readMail(mails[0]!.raw)).toMatchObject({ recipients: 'ann@a.example', pages: ['A-1'] });
});

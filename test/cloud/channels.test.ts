import { buffer } from 'node:stream/consumers';
import { PutParameterCommand, SSMClient } from '@aws-sdk/client-ssm';
import { expect, it } from 'vitest';
import { startFtpServer, startSshd } from '../delivery/channels/servers/file-servers.ts';
import { startIppPrinter } from '../delivery/channels/servers/ipp-printer.ts';
import { startReceiver } from '../delivery/channels/servers/listeners.ts';
import { CUSTOMERS, report, secretsIn, settings as siteSettings, statements } from '../support/site.ts';
import { home, settings } from './deployed-stack.ts';
import { ended, publish, putSpool } from './follow-job.ts';

it('delivers from the bundled functions by SFTP, FTPS, webhook and IPP, and to S3 in each mode', async () => {
  const [sshd, ftp, printer, receiver] = [
    await startSshd(),
    await startFtpServer(),
    await startIppPrinter(),
    await startReceiver(),
  ];
  for (const [name, Value] of Object.entries({ SSH: sshd.secret, LOGIN: ftp.secret })) {
    const Name = settings.FANFOLD_SECRET_PREFIX + name;
    await new SSMClient().send(new PutParameterCommand({ Name, Value, Type: 'SecureString' }));
  }
  await home.objects.put('files/modes/A.pdf', Buffer.from('old'));
  await home.objects.put('files/modes/last-A.pdf', Buffer.from('old'));
  const deliver = [
    { sftp: { ...sshd.settings, keySecret: 'SSH', path: 'in/' } },
    { ftps: { ...ftp.settings, path: 'in/' } },
    { webhook: { url: receiver.url, signingSecret: 'LOGIN' } },
    { print: { printer: printer.printer } },
    { file: { path: 'modes/', exists: 'unique' } },
    { file: { path: 'modes/last-{{ account }}.pdf', exists: 'replace' } },
    { file: { path: 'modes/all.pdf', exists: 'append' } },
  ];
  await publish({
    'fanfold.yaml': siteSettings({ reports: [report({ deliver })] }),
    'customers.csv': CUSTOMERS,
    'ca.pem': String(ftp.configFiles['ca.pem']),
  });
  const { id } = await putSpool('CHANNELS.txt', statements('A', 'B'));
  const { state, reason } = await ended(id);
  expect([state, reason]).toEqual(['done', undefined]);

  for (const server of [sshd, ftp]) expect(await secretsIn(server.file('in/B.pdf'))).toEqual(['B-2']);
  expect(receiver.requests).toHaveLength(2);
  expect(printer.files().filter((name) => name.endsWith('.pdf'))).toHaveLength(2);
  const pagesOf = async (name: string) => secretsIn(await buffer(home.objects.read(`files/modes/${name}`)));
  expect(await pagesOf('A_1.pdf')).toEqual(['A-1']);
  expect(await pagesOf('last-A.pdf')).toEqual(['A-1']);
  expect(await pagesOf('all.pdf')).toEqual(['A-1', 'B-2']);
});

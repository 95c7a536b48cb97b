import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { emulatorEnvironment } from './emulator-environment.ts';
import { type RunningEmulator, runEmulator } from './emulator-process.ts';
import { installMiniStack } from './install-ministack.ts';
import { keepMail } from './mail-folder.ts';

/** Starts MiniStack on loopback. `folder` gets its `emulator.log`, and what SES sends as `mail/*.eml`. */
export async function startMiniStack(port: number, folder: string): Promise<RunningEmulator> {
  const python = await installMiniStack();
  const endpoint = `http://127.0.0.1:${port}`;
  const temporary = join(folder, 'tmp');
  mkdirSync(temporary, { recursive: true });
  // MiniStack writes its CommonJS worker there, which the checkout's package.json would make an ES module.
  writeFileSync(join(temporary, 'package.json'), '{ "type": "commonjs" }');
  const relay = await startRelay(join(folder, 'mail'));
  return runEmulator({
    name: 'MiniStack',
    program: python,
    args: ['-m', 'ministack'],
    endpoint,
    folder,
    env: {
      ...emulatorEnvironment(endpoint),
      // Functions run on the Node that runs this script.
      PATH: `${dirname(process.execPath)}${delimiter}${process.env.PATH}`,
      TMPDIR: temporary,
      BIND_HOST: '127.0.0.1',
      MINISTACK_HOST: '127.0.0.1',
      GATEWAY_PORT: String(port),
      SFTP_ENABLED: '0',
      IOT_MTLS_ENABLED: '0',
      SMTP_HOST: `127.0.0.1:${(relay.server.address() as AddressInfo).port}`,
    },
    afterExit: () => new Promise((resolve) => relay.close(resolve)),
  });
}

/** MiniStack's own list of messages leaves out attachments, but it can pass each whole message on by SMTP. */
async function startRelay(folder: string): Promise<SMTPServer> {
  let count = 0;
  const relay = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData(stream, { envelope }, done): void {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      buffer(stream)
        .then((raw) => keepMail(folder, String(++count).padStart(6, '0'), recipients, raw))
        .then(() => done(), done);
    },
  });
  relay.on('error', (error) => console.error(`Mail from MiniStack was lost: ${error.message}`));
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  return relay;
}

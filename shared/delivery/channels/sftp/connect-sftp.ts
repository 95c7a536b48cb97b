import { createHash } from 'node:crypto';
import { connect } from 'node:net';
import ssh2, { type ConnectConfig, type SFTPWrapper } from 'ssh2';
import { SendFault } from '../../../base/faults/send-fault.ts';
import type { Parcel } from '../channel.ts';
import { readSecret } from '../network/credentials.ts';
import { quoted, SILENCE_MILLISECONDS, silence } from '../network/network-fault.ts';
import type { RemoteFiles } from '../remote/remote-files.ts';
import { serverOf } from '../remote/remote-plan.ts';
import type { SftpPlan } from './sftp-channel.ts';
import { sftpFiles } from './sftp-files.ts';

/** Logs in, but only once the server has shown a key that the plan names. */
export async function connectSftp(plan: SftpPlan, parcel: Parcel): Promise<RemoteFiles> {
  const server = serverOf(plan);
  const login = await loginOf(plan, parcel);
  const client = new ssh2.Client();
  const sock = connect({ host: plan.host, port: plan.port, noDelay: true });
  const watch = setTimeout(() => sock.destroy(silence()), SILENCE_MILLISECONDS);
  let stranger: string | undefined;

  function explained(error: Error & { level?: string }): Error {
    const refused = (message: string): Error => new SendFault('refused', message, { cause: error });
    if (stranger)
      return refused(
        `${server} shows the host key ${stranger}, which is not in "hostKey". Add it only if the server's owner confirms it.`,
      );
    if (error.level === 'client-authentication')
      return refused(
        `${server} refused the login of ${plan.user}. Check the user and the secret, then release the job.`,
      );
    return /no matching|subsystem/i.test(error.message)
      ? refused(`${server} cannot be used: ${quoted(error.message)}`)
      : error;
  }
  function close(): void {
    clearTimeout(watch);
    client.end();
    sock.destroySoon();
  }
  const lost = new Promise<never>((_, reject) => {
    client.on('error', (error) => reject(explained(error)));
    sock.on('error', reject).on('close', () => reject(new Error('the connection was closed')));
  });
  const opened = new Promise<SFTPWrapper>((resolve, reject) => {
    client.on('keyboard-interactive', (_name, _instructions, _language, prompts, answer) =>
      answer(prompts.map(() => login.password ?? '')),
    );
    client.on('ready', () =>
      client.sftp((error, sftp) => (error ? reject(explained(error)) : resolve(sftp))),
    );
    client.connect({
      ...login,
      sock,
      username: plan.user,
      tryKeyboard: login.password !== undefined,
      readyTimeout: 0,
      hostVerifier(key: Buffer): boolean {
        const seen = `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=$/, '')}`;
        stranger = plan.hostKeys.includes(seen) ? undefined : seen;
        return !stranger;
      },
    });
  });
  try {
    const sftp = await Promise.race([opened, lost]);
    sftp.on('error', (error: Error) => sock.destroy(error));
    return sftpFiles({ sftp, server, lost, close, heard: () => watch.refresh() });
  } catch (error) {
    close();
    throw error;
  }
}

async function loginOf(
  plan: SftpPlan,
  parcel: Parcel,
): Promise<Pick<ConnectConfig, 'password' | 'privateKey' | 'passphrase'>> {
  const [password, key, passphrase] = await Promise.all(
    [plan.passwordSecret, plan.keySecret, plan.passphraseSecret].map((name) =>
      name ? readSecret(parcel, name) : undefined,
    ),
  );
  // A key in an environment file often has its line ends written as \n.
  const privateKey = key?.replace(/\\n|\r\n/g, '\n').trim();
  const parsed = privateKey === undefined ? undefined : ssh2.utils.parseKey(privateKey, passphrase);
  if (parsed instanceof Error || parsed?.isPrivateKey() === false) {
    throw new SendFault(
      'refused',
      `The secret ${plan.keySecret} is not a private key in OpenSSH's format, or "passphraseSecret" does not open it.`,
    );
  }
  return { password, privateKey, passphrase };
}

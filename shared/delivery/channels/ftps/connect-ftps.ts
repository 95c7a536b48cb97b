import { Readable } from 'node:stream';
import { Client, FTPError } from 'basic-ftp';
import { SendFault } from '../../../base/faults/send-fault.ts';
import type { Parcel } from '../channel.ts';
import { readCaFile, readOneLineSecret } from '../network/credentials.ts';
import { quoted, SILENCE_MILLISECONDS, silence } from '../network/network-fault.ts';
import type { RemoteFiles } from '../remote/remote-files.ts';
import { serverOf } from '../remote/remote-plan.ts';
import type { FtpsPlan } from './ftps-channel.ts';

const UNAVAILABLE = 550;
const OVER_QUOTA = 552;

/** Passive mode only. The password and the files never travel without TLS. */
export async function connectFtps(plan: FtpsPlan, parcel: Parcel): Promise<RemoteFiles> {
  const { host, port, user } = plan;
  const password = await readOneLineSecret(parcel, plan.passwordSecret);
  const secureOptions = { ca: await readCaFile(parcel, plan.caFile), rejectUnauthorized: true };
  // A server's answer may choose the port of a transfer, never its host.
  const client = new Client(SILENCE_MILLISECONDS, { allowSeparateTransferHost: false });

  async function ask<Result>(action: string, answer: Promise<Result>): Promise<Result> {
    try {
      return await answer;
    } catch (cause) {
      if (!(cause instanceof FTPError)) throw cause;
      const outcome = cause.code < 500 || cause.code === OVER_QUOTA ? 'transient' : 'refused';
      const words = quoted(cause.message.replaceAll(password, '***'));
      throw new SendFault(outcome, `${serverOf(plan)} would not ${action}: ${words}`, { cause });
    }
  }
  async function size(path: string): Promise<number | undefined> {
    return ask(`look at ${path}`, client.size(path)).catch((error: Error) => {
      if (error.cause instanceof FTPError && error.cause.code === UNAVAILABLE) return undefined;
      throw error;
    });
  }
  const remove = async (path: string): Promise<void> =>
    void (await ask(`remove ${path}`, client.remove(path)));

  // The library's own timeout does not cover the TLS handshake.
  let watch: NodeJS.Timeout | undefined;
  const silent = new Promise<never>((_, reject) => {
    watch = setTimeout(() => reject(silence()), SILENCE_MILLISECONDS);
  });
  try {
    const access = client.access({
      host,
      port,
      user,
      password,
      secure: plan.implicit ? 'implicit' : true,
      secureOptions,
    });
    await ask(`let ${user} log in over TLS`, Promise.race([access, silent]));
    // Logging in asks for this too, but overlooks a refusal.
    await ask('encrypt the transfer', client.send('PROT P'));
  } catch (error) {
    client.close();
    throw error;
  } finally {
    clearTimeout(watch);
  }

  return {
    size,
    remove,
    close: () => client.close(),
    names: async (folder) =>
      (await ask(`list ${folder}`, client.list(folder.replace(/^-/, './-')))).map(({ name }) => name),
    makeFolder: async (folder) => void (await client.sendIgnoringError(`MKD ${folder}`)),
    upload: async (path, content) =>
      void (await ask(`write ${path}`, client.uploadFrom(Readable.from(content), path))),
    async rename(from, to, replace) {
      const rename = (): Promise<unknown> => ask(`name the file ${to}`, client.rename(from, to));
      await rename().catch(async (error: unknown) => {
        // Windows servers do not rename over a file. The old one goes only if renaming as such is allowed.
        const refused = error instanceof SendFault && error.outcome === 'refused';
        if (!replace || !refused || (await size(to)) === undefined) throw error;
        await ask(`name the file ${to}`, client.rename(to, `${from}.old`));
        await rename().catch(async (second: unknown) => {
          if (second instanceof SendFault) await client.rename(`${from}.old`, to).catch(() => {});
          throw second;
        });
        await remove(`${from}.old`).catch(() => {});
      });
    },
  };
}

import pMap from 'p-map';
import type { FileEntry, SFTPWrapper, Stats } from 'ssh2';
import { SendFault } from '../../../base/faults/send-fault.ts';
import { quoted } from '../network/network-fault.ts';
import type { RemoteFiles } from '../remote/remote-files.ts';

export interface SftpSession {
  readonly sftp: SFTPWrapper;
  readonly server: string;
  /** Rejects when the connection ends. */
  readonly lost: Promise<never>;
  heard(): void;
  close(): void;
}

type Done<Result> = (error?: Error | null, result?: Result) => void;

const NO_SUCH_FILE = 2;
/** No such file, permission denied, not supported. A plain "failure" is also what a full disk gives. */
const LASTING = [NO_SUCH_FILE, 3, 8];
const WRITES_IN_FLIGHT = 16;

export function sftpFiles({ sftp, server, lost, heard, close }: SftpSession): RemoteFiles {
  function ask<Result = void>(action: string, start: (done: Done<Result>) => void): Promise<Result> {
    const answer = new Promise<Result>((resolve, reject) =>
      start((cause, result) => {
        heard();
        const status = statusOf(cause);
        if (!cause) resolve(result as Result);
        else if (status === undefined) reject(cause);
        else {
          const message = `${server} would not ${action}: ${quoted(cause.message)}. Check the path, the user's rights and the free space.`;
          reject(new SendFault(LASTING.includes(status) ? 'refused' : 'transient', message, { cause }));
        }
      }),
    );
    return Promise.race([answer, lost]);
  }
  const remove = (path: string): Promise<void> => ask(`remove ${path}`, (done) => sftp.unlink(path, done));

  return {
    close,
    remove,
    size: (path) =>
      ask<Stats>(`look at ${path}`, (done) => sftp.stat(path, done)).then(({ size }) => size, unlessMissing),
    names: async (folder) =>
      (await ask<FileEntry[]>(`list ${folder}`, (done) => sftp.readdir(folder, done))).map(
        ({ filename }) => filename,
      ),
    makeFolder: (folder) =>
      ask(`make ${folder}`, (done) => sftp.mkdir(folder, done)).catch((error: unknown) => {
        if (!(error instanceof SendFault)) throw error;
      }),

    async upload(path, content) {
      const action = `write ${path}`;
      const file = await ask<Buffer>(action, (done) => sftp.open(path, 'w', done));
      let end = 0;
      const write = (chunk: Uint8Array): Promise<void> => {
        const position = end;
        end += chunk.length;
        return ask(action, (done) => sftp.write(file, Buffer.from(chunk), 0, chunk.length, position, done));
      };
      await pMap(content, write, { concurrency: WRITES_IN_FLIGHT });
      await ask(action, (done) => sftp.close(file, done));
    },

    async rename(from, to, replace) {
      const action = `name the file ${to}`;
      if (replace) {
        try {
          return await ask(action, (done) => sftp.ext_openssh_rename(from, to, done));
        } catch (error) {
          if (!/does not support/.test(String(error))) throw error;
          await remove(to).catch(unlessMissing);
        }
      }
      await ask(action, (done) => sftp.rename(from, to, done));
    },
  };
}

function statusOf(error: unknown): number | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'number' ? code : undefined;
}

function unlessMissing(error: Error): undefined {
  if (statusOf(error.cause) !== NO_SUCH_FILE) throw error;
}

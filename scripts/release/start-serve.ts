import { spawn } from 'node:child_process';
import { once } from 'node:events';

export interface Serving {
  readonly url: string;
  /** The administrator token of the first start. */
  readonly token: string;
  /** Gives the exit code. */
  stop(): Promise<number | null>;
}

/** Starts `serve` on a free port, with a new data folder, and reads what it tells a person to do. */
export function startServe(command: string, config: string, data: string): Promise<Serving> {
  const args = [command, 'serve', '--config', config, '--data', data, '--port', '0'];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(child, 'close');
  async function stop(): Promise<number | null> {
    child.kill();
    return (await closed)[0];
  }
  return new Promise((resolve, reject) => {
    let told = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      told += text;
      if (!told.includes('Fanfold is running')) return;
      const url = /http:\/\/[\d.:]+/.exec(told)?.[0];
      const token = /^ {2}(\S+)$/m.exec(told)?.[1];
      if (url && token) resolve({ url, token, stop });
      else child.kill();
    });
    closed.then(() => reject(new Error(`serve gave no address and token:\n${told}`)), reject);
  });
}

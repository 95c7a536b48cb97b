import { execFileSync, spawn } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { scratch } from '../../../support/scratch.ts';

/** Starts a program, waits until it says `ready`, and stops it when the test ends. Gives all that it has said. */
export async function startDaemon(command: string, args: string[], ready: RegExp, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  onTestFinished(() => void child.kill());
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  await vi.waitFor(() => expect(log).toMatch(ready), { timeout: 30_000, interval: 20 });
  return () => log;
}

/** A certificate for the loopback address, signed by itself. */
export function certificate() {
  const folder = scratch();
  const [keyFile, certFile] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=loopback';
  const rest = ['-addext', 'subjectAltName=IP:127.0.0.1,DNS:localhost', '-keyout', keyFile, '-out', certFile];
  execFileSync('openssl', [...request.split(' '), ...rest], { stdio: 'ignore' });
  return { keyFile, certFile, key: readFileSync(keyFile), cert: readFileSync(certFile) };
}

/** What a server has stored, hidden files too. */
export function storedIn(folder: string) {
  return {
    folder,
    files: () =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((name) => statSync(join(folder, name)).isFile())
        .sort(),
    file: (name: string) => readFileSync(join(folder, name)),
  };
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { buildProgram } from '../../cli/build-program.ts';
import { startServe } from '../../scripts/release/start-serve.ts';
import { readMail } from '../support/site.ts';
import type { Installed } from './installed.ts';

const EXAMPLE = 'node_modules/fanfold/examples/statements';

export async function loadsEveryCommandAndModule({ fanfold, node, write }: Installed) {
  const help = await fanfold(['--help']);
  for (const command of (await buildProgram()).commands) expect(help).toContain(`\n  ${command.name()} `);

  write('node_modules/fanfold/load-modules.mjs', readFileSync(join(import.meta.dirname, 'load-modules.mjs')));
  const { files, packages } = JSON.parse(await node(['node_modules/fanfold/load-modules.mjs']));
  expect(files).toContain('cli/commands/serve.js');
  expect(packages).toEqual(expect.arrayContaining(['@zip.js/zip.js', 'esbuild', 'commander']));
}

export async function mailsTheStatements({ fanfold, path, read }: Installed) {
  await fanfold(['run', `${EXAMPLE}/STMT.txt`, '--config', EXAMPLE, '--data', 'data']);
  const mails = await Promise.all(
    readdirSync(path('data/outbox')).map((name) => readMail(read(`data/outbox/${name}`))),
  );
  expect(mails).toHaveLength(4);
  expect(mails.find(({ recipients }) => recipients === 'biuro@zak.example')?.pages).toEqual([
    expect.stringContaining('Łukasz Żak'),
  ]);
}

/** On the data that `mailsTheStatements` left. */
export async function servesTheConsole({ command, path, read }: Installed) {
  const { url, token, stop } = await startServe(command, path(EXAMPLE), path('data'));
  let code: number | null;
  try {
    expect((await fetch(`${url}/api/jobs`)).status).toBe(401);
    const signIn = await fetch(`${url}/api/session`, {
      method: 'POST',
      headers: { origin: url, 'content-type': 'application/json' },
      body: JSON.stringify({ token }),
    });
    expect(signIn.status).toBe(200);
    const cookie = signIn.headers.getSetCookie()[0]!.split(';')[0]!;
    expect(await (await fetch(`${url}/api/jobs`, { headers: { cookie } })).json()).toMatchObject({
      jobs: [{ report: 'statements', state: 'done' }],
    });

    // The page names its script, and each script and style sheet names further files.
    const addresses = new Set(['', 'standard-fonts/LiberationSans-Regular.ttf']);
    for (const address of addresses) {
      const bytes = Buffer.from(await (await fetch(`${url}/${address}`)).arrayBuffer());
      const shipped = read(`node_modules/fanfold/dist/console/${address || 'index.html'}`);
      expect(bytes.equals(shipped), `/${address}`).toBe(true);
      for (const [asset] of bytes.toString().matchAll(/assets\/[\w.-]+\.\w+/g)) addresses.add(asset);
    }
    for (const kind of [/designer.*\.js$/, /\.css$/, /\.woff2$/, /pdf\.worker/])
      expect([...addresses]).toContainEqual(expect.stringMatching(kind));
  } finally {
    code = await stop();
  }
  expect(code).toBe(0);
}

/** A missing thread file raises no error: the work only goes slower. So each thread reports its end. */
export async function worksInThreads({ fanfold, path, read, write }: Installed) {
  write(
    'threads/watch.cjs',
    `if (!require('node:worker_threads').isMainThread)
      process.on('exit', (code) => require('node:fs').appendFileSync('threads/ends', code + ' '));`,
  );
  write('threads/fanfold.yaml', 'version: 1\nreports: [{ name: all, deliver: [file: { path: all.pdf }] }]');
  write('threads/LONG.txt', 'A page\n\f'.repeat(3000));
  const args = ['threads/LONG.txt', '--config', 'threads', '--data', 'threads-data', '--threads', '2'];
  await fanfold(['run', ...args], { NODE_OPTIONS: `--require "${path('threads/watch.cjs')}"` });
  expect(read('threads/ends').toString()).toMatch(/^(0 )+$/);
}

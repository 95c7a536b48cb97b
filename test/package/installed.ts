import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { ROOT } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';

async function run(cwd: string, [program, ...args]: string[], env = {}) {
  const options = { cwd, env: { ...process.env, NODE_PATH: '', ...env } };
  const { stdout } = await promisify(execFile)(program!, args, options).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout;
}

/** From a clone, because packing builds afresh, and other suites may be using this checkout's build. */
export async function packed() {
  const clone = scratch();
  await run(clone, ['git', 'clone', '--quiet', ROOT, '.']);
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'));
  return join(clone, (await run(clone, ['npm', 'pack', '--silent'])).trim().split('\n').at(-1)!);
}

export const gitUrl = () => `git+${pathToFileURL(ROOT).href}`;

/** A user's project outside the checkout, with the last commit as its only dependency. */
export async function install(source: string) {
  const folder = scratch({ 'package.json': '{ "type": "module" }' });
  await run(folder, ['npm', 'install', '--omit=dev', '--prefer-offline', '--no-audit', source]);
  const path = (name: string) => join(folder, name);
  const command = path('node_modules/.bin/fanfold');
  return {
    path,
    command,
    read: (name: string) => readFileSync(path(name)),
    write(name: string, content: string | Uint8Array) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    },
    /** Each gives standard output, and throws unless the exit code is 0. */
    fanfold: (args: string[], env = {}) => run(folder, [command, ...args], env),
    node: (args: string[], env = {}) => run(folder, [process.execPath, ...args], env),
  };
}

export type Installed = Awaited<ReturnType<typeof install>>;

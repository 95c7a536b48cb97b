import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { MAIN } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';
import { commandsOf } from './pages.ts';

/** The commands that the manual's tests leave out, and why. */
const NOT_RUN = {
  'needs an AWS account': /^(aws|npx cdk) /,
  'builds, tests or measures the checkout that this test runs in': /^npm /,
};
export const runnableOf = (page: string) =>
  commandsOf(page).filter((line) => !Object.values(NOT_RUN).some((pattern) => pattern.test(line)));

const KEEPS_RUNNING = /\bfanfold (serve|.* --watch)\b/;
// A last command is `exec`ed, so that a signal reaches it.
const PRELUDE = `fanfold() { exec "${process.execPath}" "${MAIN}" "$@"; }; npx() { "$@"; }`;

/**
 * Types a page's commands into a shell, in a folder of these files. A stack stands for the folder `data`,
 * and a server takes a free port. The test fails unless every command of the page has been typed.
 */
export function terminal(page: string, files: Record<string, string | Uint8Array> = {}) {
  const folder = scratch(files);
  const left = runnableOf(page);
  const functions: string[] = [];
  onTestFinished(({ task }) => {
    if (task.result?.state !== 'fail') expect(left, `Not typed from ${page}`).toEqual([]);
  });

  function start(line: string) {
    const child = spawn('bash', ['-c', [PRELUDE, ...functions, line].join('\n')], { cwd: folder });
    onTestFinished(() => void child.kill('SIGKILL'));
    const shell = { output: '', ended: once(child, 'close') };
    child.stdin.end();
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (shell.output += text));
    return shell;
  }

  /** Any command, such as one that sets the scene. */
  async function run(line: string, exitCode = 0) {
    const shell = start(line.replace(/^fanfold (serve [^#]*)/, 'fanfold $1 --port 0 '));
    if (KEEPS_RUNNING.test(line)) {
      await vi.waitFor(() => expect(shell.output).toMatch(/Ctrl-C/), 60_000);
    } else {
      const [code] = await shell.ended;
      expect(code, `${line}\n${shell.output}`).toBe(exitCode);
    }
    return shell.output;
  }

  return {
    folder,
    run,
    file: (name: string) => readFileSync(join(folder, name)),
    list: (name: string) => readdirSync(join(folder, name), { recursive: true, encoding: 'utf8' }).sort(),
    /** The page's next command. `fill` replaces its placeholders. */
    async next(fill: Record<string, string> = {}, exitCode = 0) {
      let line = left.shift() ?? expect.fail(`${page} has no more commands`);
      const words = {
        '--stack NAME': '--data data',
        '--stack Fanfold': '--data data',
        '--data DIR': '--data data',
      };
      for (const [placeholder, value] of Object.entries({ ...words, ...fill }))
        line = line.replaceAll(placeholder, value);
      if (/^\w+\(\) /.test(line)) return void functions.push(line) ?? '';
      return run(line.replace(/^npx /, ''), exitCode);
    },
  };
}

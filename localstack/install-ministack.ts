import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../shared/base/faults/message-of.ts';
import { LOCAL } from './places.ts';
import { runCommand } from './run-command.ts';

const VERSION = '1.4.21';
const WINDOWS = process.platform === 'win32';

/** Installs MiniStack into a virtual environment of its own, once, and returns that environment's Python. */
export async function installMiniStack(): Promise<string> {
  const venv = join(LOCAL, `ministack-${VERSION}`);
  const python = WINDOWS ? join(venv, 'Scripts', 'python.exe') : join(venv, 'bin', 'python');
  const complete = join(venv, 'complete');
  if (existsSync(complete) && existsSync(python)) return python;

  console.error(`Installing MiniStack ${VERSION} into ${venv}`);
  try {
    await runCommand(WINDOWS ? 'python' : 'python3', ['-m', 'venv', '--clear', venv]);
    await runCommand(python, [
      '-m',
      'pip',
      'install',
      '--disable-pip-version-check',
      `ministack==${VERSION}`,
    ]);
  } catch (error) {
    throw new Error(
      'MiniStack could not be installed. It needs Python 3.10 or later with venv ' +
        `(on Debian: apt install python3-venv).\n${messageOf(error)}`,
    );
  }
  writeFileSync(complete, '');
  return python;
}

import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../shared/base/faults/message-of.ts';
import { LOCAL, WITHOUT_DOCKER } from './places.ts';
import { runCommand } from './run-command.ts';
import { succeeds } from './succeeds.ts';

const PYTHON_VERSION = '3.13';
/** That of the stack's default runtime. */
const NODE_VERSION = '24';
const SYSTEM_PYTHON = `python${PYTHON_VERSION}`;
const LOCK = join(WITHOUT_DOCKER, 'requirements.lock');
const FOLDER = join(LOCAL, 'localstack');
/** Holds the lock file that was installed. */
const COMPLETE = join(FOLDER, 'complete');
const PROGRAMS = { python: join(FOLDER, 'bin', 'python'), node: join(FOLDER, 'bin', 'node') };

export const LOCALSTACK_NEEDS: string =
  `LocalStack without Docker needs Linux or macOS, and on the PATH either micromamba or ${SYSTEM_PYTHON} ` +
  'with its venv module. See docs/localstack.md.';

export function canInstallLocalStack(): boolean {
  return process.platform !== 'win32' && (isInstalled() || hasMicromamba() || hasPython());
}

/** Installs LocalStack, and the Node that its functions run on, into a folder of their own, once. */
export async function installLocalStack(): Promise<{ python: string; node: string }> {
  if (isInstalled()) return PROGRAMS;
  if (!canInstallLocalStack()) throw new Error(LOCALSTACK_NEEDS);
  console.error(`Installing LocalStack and Node ${NODE_VERSION} into ${FOLDER}`);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(LOCAL, { recursive: true });
  try {
    await (hasMicromamba() ? installFromCondaForge() : installBesideSystemPython());
    const exactly = ['--no-deps', '--no-compile', '--disable-pip-version-check', '--requirement', LOCK];
    await runCommand(PROGRAMS.python, ['-I', '-m', 'pip', 'install', ...exactly]);
  } catch (error) {
    throw new Error(`LocalStack could not be installed.\n${messageOf(error)}`);
  }
  writeFileSync(COMPLETE, readFileSync(LOCK));
  return PROGRAMS;
}

async function installFromCondaForge(): Promise<void> {
  const create = ['create', '--yes', '--prefix', FOLDER, '--override-channels', '--channel', 'conda-forge'];
  await runCommand('micromamba', [...create, `python=${PYTHON_VERSION}`, 'pip', `nodejs=${NODE_VERSION}`]);
}

async function installBesideSystemPython(): Promise<void> {
  await runCommand(SYSTEM_PYTHON, ['-m', 'venv', FOLDER]);
  // Under a prefix, "global" means that folder's own bin/.
  await runCommand('npm', ['install', '--global', '--prefix', FOLDER, `node@${NODE_VERSION}`]);
}

function isInstalled(): boolean {
  return (
    [COMPLETE, PROGRAMS.python, PROGRAMS.node].every(existsSync) &&
    readFileSync(COMPLETE).equals(readFileSync(LOCK))
  );
}

function hasMicromamba(): boolean {
  return succeeds('micromamba', '--version');
}

function hasPython(): boolean {
  return succeeds(SYSTEM_PYTHON, '-c', 'import ensurepip, venv');
}

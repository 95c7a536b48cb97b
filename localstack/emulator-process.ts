import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isAnswering } from './is-answering.ts';

const START_MILLISECONDS = 180_000;
const STOP_MILLISECONDS = 15_000;

export interface RunningEmulator {
  readonly endpoint: string;
  readonly pid: number | undefined;
  stop(): Promise<void>;
}

export interface EmulatorCommand {
  readonly name: string;
  readonly program: string;
  readonly args: readonly string[];
  readonly env: NodeJS.ProcessEnv;
  readonly endpoint: string;
  /** Where it runs, and writes `emulator.log`. */
  readonly folder: string;
  /** Closes the server in this process that it depends on. */
  afterExit(): Promise<void>;
}

/** Starts an emulator that ends with this process at the latest, and waits until it answers. */
export async function runEmulator(command: EmulatorCommand): Promise<RunningEmulator> {
  const { endpoint, folder, env } = command;
  const logPath = join(folder, 'emulator.log');
  const log = openSync(logPath, 'a');
  const child = spawn(command.program, command.args, { cwd: folder, stdio: ['ignore', log, log], env });
  closeSync(log);
  const exited = once(child, 'exit');
  const terminate = (): void => void child.kill();
  process.once('exit', terminate);

  async function stop(): Promise<void> {
    process.off('exit', terminate);
    terminate();
    await Promise.race([exited, setTimeout(STOP_MILLISECONDS, undefined, { ref: false })]);
    child.kill('SIGKILL');
    await exited;
    await command.afterExit();
  }

  const giveUp = Date.now() + START_MILLISECONDS;
  for (; !(await isAnswering(endpoint)); await setTimeout(100)) {
    if (child.exitCode === null && !child.signalCode && Date.now() < giveUp) continue;
    await stop();
    throw new Error(`${command.name} did not start:\n${readFileSync(logPath, 'utf8')}`);
  }
  return { endpoint, pid: child.pid, stop };
}

import { spawnSync } from 'node:child_process';

/** Whether a program is installed and ends well. */
export function succeeds(program: string, ...args: string[]): boolean {
  return spawnSync(program, args, { stdio: 'ignore', timeout: 15_000 }).status === 0;
}

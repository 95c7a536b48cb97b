import { join } from 'node:path';
import { runCommand } from './run-command.ts';
import { succeeds } from './succeeds.ts';

/** The client alone is not enough: it is often installed where no engine runs. */
export function dockerAnswers(): boolean {
  return succeeds('docker', 'compose', 'version') && succeeds('docker', 'version');
}

export async function compose(port: number, ...args: string[]): Promise<void> {
  await runCommand('docker', ['compose', '--file', join('localstack', 'compose.yaml'), ...args], {
    env: { ...process.env, FANFOLD_LOCAL_PORT: String(port) },
  });
}

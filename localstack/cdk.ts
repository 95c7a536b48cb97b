import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { emulatorEnvironment } from './emulator-environment.ts';
import { runCommand } from './run-command.ts';

const CDK = join(dirname(createRequire(import.meta.url).resolve('aws-cdk/package.json')), 'bin', 'cdk');

/** Where the real CDK command deploys to, and the folder for its own files. */
export interface CdkTarget {
  readonly endpoint: string;
  readonly folder: string;
}

export async function bootstrap(target: CdkTarget): Promise<void> {
  // An empty app: with the environment named, ours need not be synthesised for this.
  await cdk(target, ['bootstrap', 'aws://000000000000/us-east-1', '--app', '']);
}

/** The default suits MiniStack, which loses the change set of a second deployment. */
export async function deploy(
  target: CdkTarget,
  context: Record<string, string> = {},
  method: 'direct' | 'change-set' = 'direct',
): Promise<void> {
  const settings = Object.entries(context).flatMap(([name, value]) => ['--context', `${name}=${value}`]);
  await cdk(target, ['deploy', '--method', method, '--require-approval', 'never', ...settings]);
}

async function cdk({ endpoint, folder }: CdkTarget, args: string[]): Promise<void> {
  await runCommand(process.execPath, [CDK, ...args, '--no-notices', '--output', join(folder, 'cdk.out')], {
    env: { ...emulatorEnvironment(endpoint), CDK_HOME: join(folder, 'cdk-home') },
  });
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { bootstrap, deploy } from '../../localstack/cdk.ts';
import { deployToLocalStack, SENDER_DOMAINS } from '../../localstack/deploy-to-localstack.ts';
import { freePort } from '../../localstack/free-port.ts';
import { startLocalStack } from '../../localstack/localstack.ts';
import { startMiniStack } from '../../localstack/ministack.ts';

export interface Deployment {
  emulator: 'LocalStack' | 'MiniStack';
  pid: number;
  endpoint: string;
  /** Holds `emulator.log` and `mail/`. */
  folder: string;
  stack: string;
  /** A second bucket that the stack may deliver files to. */
  fileBucket: string;
  /** What it was deployed with. */
  context: { stack: string } & Record<string, string>;
}

declare module 'vitest' {
  interface ProvidedContext {
    deployment: Deployment;
  }
}

/** Each run has an emulator of its own, with the stack deployed by the real CDK command. */
export default async function setUp(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'fanfold-cloud-'));
  const isLocalStack = project.name === 'localstack';
  const emulator = await (isLocalStack ? startLocalStack : startMiniStack)(await freePort(), folder);
  async function tearDown() {
    await emulator.stop();
    if (process.exitCode) console.error(`The emulator's log and mail are kept in ${folder}`);
    else rmSync(folder, { recursive: true, force: true });
  }
  const [stack, fileBucket] = ['FanfoldTest', 'acme-documents'];
  const deployment: Deployment = {
    emulator: isLocalStack ? 'LocalStack' : 'MiniStack',
    pid: emulator.pid!,
    endpoint: emulator.endpoint,
    folder,
    stack,
    fileBucket,
    context: {
      stack,
      senders: SENDER_DOMAINS.join(),
      sendRate: '1000',
      hooks: 'test/cloud/hooked',
      fileBuckets: fileBucket,
    },
  };
  try {
    await bootstrap(deployment);
    await (isLocalStack ? deployToLocalStack : deploy)(deployment, deployment.context);
  } catch (error) {
    await tearDown();
    throw error;
  }
  project.provide('deployment', deployment);
  return tearDown;
}

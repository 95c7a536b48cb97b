import { CfnOutput } from 'aws-cdk-lib';
import { ManagedPolicy, type PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Construct } from 'constructs';
import { CURRENT_KEY } from '../shared/delivery/config/config-versions.ts';
import { ASSETS, INCOMING, ORIGINALS, WORK } from '../shared/ports/object-keys.ts';
import { QUEUE_NAMES } from '../shared/ports/queue.ts';
import {
  describeStack,
  readAndWriteObjects,
  readObjects,
  readPartition,
  readSecrets,
  sendMail,
  sendMessages,
  sweepObjects,
  takeMessages,
  useArchive,
  useTable,
  writeObjects,
} from './access.ts';
import { examineAccount } from './doctor-rights.ts';
import { explainWildcards } from './explain-wildcards.ts';
import type { Resources } from './resources.ts';

export function uploaderPolicy(scope: Construct, { bucket, table }: Resources): ManagedPolicy {
  return policyFor(
    scope,
    'Uploader',
    'Upload spools',
    writeObjects(bucket, INCOMING),
    // `fanfold upload` first asks whether a configuration is published.
    readPartition(table, CURRENT_KEY.partition),
  );
}

export function operatorPolicy(
  scope: Construct,
  { bucket, table, stages, secretPrefix }: Resources,
): ManagedPolicy {
  return policyFor(
    scope,
    'Operator',
    'Publish, upload, see status and release',
    useTable(table),
    writeObjects(bucket, INCOMING),
    readAndWriteObjects(bucket, ASSETS),
    readObjects(bucket, WORK),
    // `fanfold diff` replays spools, and a lookup may need its token.
    readObjects(bucket, ORIGINALS),
    readSecrets(secretPrefix),
    sendMessages(...QUEUE_NAMES.map((name) => stages[name].queue)),
    takeMessages(...QUEUE_NAMES.map((name) => stages[name].deadLetters)),
    examineAccount(),
  );
}

export function archivistPolicy(
  scope: Construct,
  { bucket, table, stages, secretPrefix, senders }: Resources,
): ManagedPolicy {
  return policyFor(
    scope,
    'Archivist',
    'Search, fetch, correct, resend, export and remove archived documents',
    useTable(table),
    useArchive(bucket),
    sweepObjects(bucket),
    // Rendering again, and resending.
    readObjects(bucket, ORIGINALS, WORK, ASSETS),
    readSecrets(secretPrefix),
    sendMessages(stages.render.queue),
    sendMail(senders),
  );
}

function policyFor(
  scope: Construct,
  user: string,
  purpose: string,
  ...access: PolicyStatement[][]
): ManagedPolicy {
  const policy = new ManagedPolicy(scope, `${user}Policy`, {
    // CloudFormation replaces a policy whose description changes, which would part it from those who have it.
    description: `Fanfold: ${purpose}`,
    statements: [...describeStack(), ...access.flat()],
  });
  explainWildcards(policy);
  new CfnOutput(scope, `${user}PolicyArn`, { value: policy.managedPolicyArn });
  return policy;
}

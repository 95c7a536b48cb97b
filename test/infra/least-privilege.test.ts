import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/fanfold.ts';
import { resourcesOf, statementsOf } from './policies.ts';
import { synthesise } from './synthesise.ts';

const STACK = synthesise((stack) => ({
  senders: ['acme.example', 'payroll@other.example'],
  fileBuckets: [Bucket.fromBucketName(stack, 'Extra', 'extra')],
}));

/** For each action, all that it may be done to. */
function rightsOf(principal: string) {
  const rights: Record<string, string[]> = {};
  for (const { Action, Resource } of statementsOf(STACK, principal)) {
    const targets = resourcesOf({ Resource });
    for (const action of [Action].flat())
      rights[action] = [...new Set([...(rights[action] ?? []), ...targets])].sort();
  }
  return rights;
}

const each = (service: string, actions: string, ...targets: string[]) =>
  Object.fromEntries(actions.split(' ').map((action) => [`${service}:${action}`, targets.sort()]));
const folders = (...names: string[]) => names.map((name) => `Bucket/${name}/*`);
const reads = (...targets: string[]) => ({
  ...each('s3', 'GetObject', ...targets),
  's3:ListBucket': ['Bucket'],
});
const writes = (...targets: string[]) => each('s3', 'PutObject AbortMultipartUpload', ...targets);
const sends = (...queues: string[]) => each('sqs', 'SendMessage', ...queues.map((name) => `${name}Queue`));
const TABLE = each('dynamodb', 'GetItem Query UpdateItem BatchWriteItem DeleteItem', 'Table');
const STAGES = ['Ingest', 'Split', 'Render', 'Distribute', 'Feedback'];
const SECRETS = { 'ssm:GetParameter': ['parameter/fanfold/Ours/*'] };
const FIND_STACK = { 'cloudformation:DescribeStacks': ['AWS::StackId'] };
const SWEEP = {
  's3:ListBucket': ['Bucket'],
  ...each('s3', 'DeleteObject', ...folders('archive', 'originals', 'outputs', 'work')),
};
const stage = (name: string) => ({
  ...TABLE,
  ...each('logs', 'CreateLogStream PutLogEvents', `${name}Logs`),
  ...each(
    'sqs',
    'ReceiveMessage DeleteMessage ChangeMessageVisibility GetQueueAttributes GetQueueUrl',
    `${name}Queue`,
  ),
});

describe('least privilege', () => {
  it('lets ingest alone take uploads and keep originals', () => {
    expect(rightsOf('Ingest')).toEqual({
      ...stage('Ingest'),
      ...reads(...folders('incoming', 'originals', 'work', 'assets')),
      ...writes(...folders('originals', 'work')),
      ...each('s3', 'GetObjectVersion DeleteObject DeleteObjectVersion', ...folders('incoming')),
      's3:ListBucketVersions': ['Bucket'],
      ...sends('Ingest', 'Split'),
    });
  });

  it('keeps split to the working files', () => {
    expect(rightsOf('Split')).toEqual({
      ...stage('Split'),
      ...reads(...folders('work')),
      ...writes(...folders('work')),
      ...sends('Render'),
    });
  });

  it('lets render write outputs and send nothing out', () => {
    expect(rightsOf('Render')).toEqual({
      ...stage('Render'),
      ...reads(...folders('work', 'assets', 'originals', 'outputs')),
      ...writes(...folders('outputs')),
      ...SECRETS,
      ...sends('Split', 'Distribute'),
    });
  });

  it('lets distribute send out, from the named senders only', () => {
    expect(rightsOf('Distribute')).toEqual({
      ...stage('Distribute'),
      ...reads(...folders('outputs', 'assets', 'work', 'files', 'archive'), 'extra/*'),
      ...each('s3', 'DeleteObject', ...folders('archive')),
      's3:ListBucket': ['Bucket', 'extra'],
      ...writes(...folders('files', 'archive'), 'extra/*'),
      ...SECRETS,
      ...each('ses', 'SendRawEmail', 'identity/*', 'configuration-set/*'),
    });
    expect(statementsOf(STACK, 'Distribute')).toContainEqual(
      expect.objectContaining({
        Action: 'ses:SendRawEmail',
        Condition: { StringLike: { 'ses:FromAddress': ['*@acme.example', 'payroll@other.example'] } },
      }),
    );
  });

  it('lets feedback record, and send nothing', () => {
    expect(rightsOf('Feedback')).toEqual({ ...stage('Feedback'), ...reads(...folders('work')) });
  });

  it('lets the schedule sweep, but neither read an object nor delete a version', () => {
    expect(rightsOf('Schedule')).toEqual({
      ...SWEEP,
      ...writes('Bucket/archive/records/*.json'),
      ...TABLE,
      ...each('logs', 'CreateLogStream PutLogEvents', 'ScheduleLogs'),
      ...sends('Split', 'Distribute'),
      ...each('ses', 'SendRawEmail', 'identity/*', 'configuration-set/*'),
    });
  });

  it('lets the API change no original and no output', () => {
    expect(rightsOf('Api')).toEqual({
      ...TABLE,
      ...each('logs', 'CreateLogStream PutLogEvents', 'ApiLogs'),
      ...reads(...folders('originals', 'work', 'outputs', 'assets', 'transfers', 'archive')),
      ...writes(...folders('incoming', 'assets', 'transfers', 'archive')),
      's3:DeleteObject': folders('archive', 'transfers'),
      ...SECRETS,
      ...sends('Ingest', 'Split', 'Render', 'Distribute'),
      ...each('ses', 'SendRawEmail', 'identity/*', 'configuration-set/*'),
    });
  });

  it('lets a host upload, and read only which configuration is current', () => {
    expect(rightsOf('UploaderPolicy')).toEqual({
      ...FIND_STACK,
      ...writes(...folders('incoming')),
      'dynamodb:GetItem': ['Table'],
    });
    expect(statementsOf(STACK, 'UploaderPolicy').at(-1).Condition).toEqual({
      'ForAllValues:StringEquals': { 'dynamodb:LeadingKeys': ['config'] },
    });
  });

  it('gives an operator no output or archived document, and no way to send mail', () => {
    expect(rightsOf('OperatorPolicy')).toEqual({
      ...FIND_STACK,
      ...TABLE,
      ...reads(...folders('assets', 'work', 'originals')),
      ...SECRETS,
      ...writes(...folders('assets', 'incoming')),
      ...each('lambda', 'GetAccountSettings ListEventSourceMappings', '*'),
      ...each('ses', 'GetAccountSendingEnabled GetIdentityVerificationAttributes GetSendQuota', '*'),
      ...each('ssm', 'DescribeParameters', '*'),
      ...sends(...STAGES),
      ...each(
        'sqs',
        'ReceiveMessage ChangeMessageVisibility DeleteMessage',
        ...STAGES.map((name) => `${name}DeadLetters`),
      ),
    });
  });

  it('gives an archivist the archive, and no way to change an original', () => {
    expect(rightsOf('ArchivistPolicy')).toEqual({
      ...FIND_STACK,
      ...TABLE,
      ...SWEEP,
      ...reads(...folders('archive', 'originals', 'work', 'assets')),
      ...writes(...folders('archive')),
      ...SECRETS,
      ...sends('Render'),
      ...each('ses', 'SendRawEmail', 'identity/*', 'configuration-set/*'),
    });
  });

  it('attaches nothing else to a role', () => {
    expect(STACK.all('IAM::Role').map(({ Properties }) => Object.keys(Properties))).toEqual(
      Array(7).fill(['AssumeRolePolicyDocument']),
    );
    expect(STACK.all('IAM::Policy')).toHaveLength(7);
  });
});

// The other tests watch the ports, so they would miss a new request inside an adapter.
it('gives somebody the right to each operation that the code takes from the SDK', () => {
  const underAnotherName: Record<string, string> = {
    's3:HeadObject': 's3:GetObject',
    's3:ListObjectsV2': 's3:ListBucket',
    's3:CopyObject': 's3:PutObject',
    's3:CreateMultipartUpload': 's3:PutObject',
    's3:UploadPart': 's3:PutObject',
    's3:UploadPartCopy': 's3:PutObject',
    's3:CompleteMultipartUpload': 's3:PutObject',
    'sqs:SendMessageBatch': 'sqs:SendMessage',
  };
  const folder = join(ROOT, 'shared/ports/aws');
  const imports = /\{([^{}]*)\} (?:from |= await import\()'@aws-sdk\/client-([\w-]+)'/g;
  const operations = readdirSync(folder).flatMap((file) =>
    [...readFileSync(join(folder, file), 'utf8').matchAll(imports)].flatMap(([, names, service]) =>
      [...names!.matchAll(/\b(\w+)Command\b|\bpaginate(\w+)/g)].map(
        ([, one, paged]) => `${service}:${one ?? paged}`,
      ),
    ),
  );
  const principals = [...STAGES, 'Schedule', 'Api', 'OperatorPolicy', 'ArchivistPolicy'];
  const granted = principals.flatMap((principal) => Object.keys(rightsOf(principal)));
  expect(operations).toEqual(expect.arrayContaining(['dynamodb:Query', 'ses:SendRawEmail']));
  expect(operations.filter((one) => !granted.includes(underAnotherName[one] ?? one))).toEqual([]);
});

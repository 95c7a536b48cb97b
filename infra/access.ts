import { Aws } from 'aws-cdk-lib';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { ARCHIVE, ARCHIVE_RECORDS, ORIGINALS, OUTPUTS, WORK } from '../shared/ports/object-keys.ts';

// Exactly the calls that the adapters in shared/ports/aws make. The CDK's own grants allow much more.

const ACCOUNT = `${Aws.REGION}:${Aws.ACCOUNT_ID}`;
const WRITE = ['s3:PutObject', 's3:AbortMultipartUpload'];

function allow(
  actions: string[],
  resources: string[],
  conditions?: Record<string, unknown>,
): PolicyStatement {
  return new PolicyStatement({ actions, resources, conditions });
}

function objectsIn(bucket: IBucket, folders: readonly string[]): string[] {
  return folders.map((folder) => bucket.arnForObjects(`${folder}*`));
}

export function readObjects(bucket: IBucket, ...folders: string[]): PolicyStatement[] {
  return [
    allow(['s3:GetObject'], objectsIn(bucket, folders)),
    // Without this, S3 answers 403 for a missing key, which looks like any other refusal.
    allow(['s3:ListBucket'], [bucket.bucketArn]),
  ];
}

export function writeObjects(bucket: IBucket, ...folders: string[]): PolicyStatement[] {
  return [allow(WRITE, objectsIn(bucket, folders))];
}

export function readAndWriteObjects(bucket: IBucket, ...folders: string[]): PolicyStatement[] {
  return [...readObjects(bucket, ...folders), ...writeObjects(bucket, ...folders)];
}

export function deleteObjects(bucket: IBucket, ...folders: string[]): PolicyStatement[] {
  return [allow(['s3:DeleteObject'], objectsIn(bucket, folders))];
}

/** Reading and then deleting single versions. */
export function takeUploads(bucket: IBucket, folder: string): PolicyStatement[] {
  return [
    ...readObjects(bucket, folder),
    allow(['s3:GetObjectVersion', 's3:DeleteObject', 's3:DeleteObjectVersion'], objectsIn(bucket, [folder])),
    allow(['s3:ListBucketVersions'], [bucket.bucketArn]),
  ];
}

export function useTable(table: ITable): PolicyStatement[] {
  const actions = ['GetItem', 'Query', 'UpdateItem', 'BatchWriteItem', 'DeleteItem'].map(
    (name) => `dynamodb:${name}`,
  );
  return [allow(actions, [table.tableArn])];
}

export function readPartition(table: ITable, partition: string): PolicyStatement[] {
  const within = { 'ForAllValues:StringEquals': { 'dynamodb:LeadingKeys': [partition] } };
  return [allow(['dynamodb:GetItem'], [table.tableArn], within)];
}

export function sendMessages(...queues: IQueue[]): PolicyStatement[] {
  const arns = queues.map((queue) => queue.queueArn);
  return [allow(['sqs:SendMessage'], arns)];
}

/** The first half of a redrive. */
export function takeMessages(...queues: IQueue[]): PolicyStatement[] {
  const arns = queues.map((queue) => queue.queueArn);
  return [allow(['sqs:ReceiveMessage', 'sqs:ChangeMessageVisibility', 'sqs:DeleteMessage'], arns)];
}

export function readSecrets(prefix: string): PolicyStatement[] {
  return [allow(['ssm:GetParameter'], [`arn:${Aws.PARTITION}:ssm:${ACCOUNT}:parameter${prefix}*`])];
}

/**
 * The sender is limited by a condition and not by identity, because SES also checks an identity's default
 * configuration set and, in the sandbox, each recipient's identity.
 */
export function sendMail(senders: readonly string[] | undefined): PolicyStatement[] {
  const arns = ['identity', 'configuration-set'].map(
    (kind) => `arn:${Aws.PARTITION}:ses:${ACCOUNT}:${kind}/*`,
  );
  const addresses = senders?.map((sender) => (sender.includes('@') ? sender : `*@${sender}`));
  return [allow(['ses:SendRawEmail'], arns, addresses && { StringLike: { 'ses:FromAddress': addresses } })];
}

/** What Lambda does in a function's name to join it to a VPC. It asks for these on every resource. */
export function useNetworkInterfaces(): PolicyStatement[] {
  const actions = [
    'CreateNetworkInterface',
    'DeleteNetworkInterface',
    'DescribeNetworkInterfaces',
    'DescribeSubnets',
    'AssignPrivateIpAddresses',
    'UnassignPrivateIpAddresses',
  ].map((name) => `ec2:${name}`);
  return [allow(actions, ['*'])];
}

/** How `--stack` finds the bucket, table and queues. */
export function describeStack(): PolicyStatement[] {
  return [allow(['cloudformation:DescribeStacks'], [Aws.STACK_ID])];
}

/** Storing, reading and correcting archived documents. */
export function useArchive(bucket: IBucket): PolicyStatement[] {
  // A repeat that its type rejects is taken out again.
  return [...readAndWriteObjects(bucket, ARCHIVE), ...deleteObjects(bucket, ARCHIVE)];
}

/** Only the copies of changed records: neither a document nor the card that it was stored with. */
export function rewriteArchiveRecords(bucket: IBucket): PolicyStatement[] {
  return [allow(WRITE, [bucket.arnForObjects(`${ARCHIVE_RECORDS}*.json`)])];
}

/** What retention removes. It can read none of it, and what it deletes stays for a week as a version. */
export function sweepObjects(bucket: IBucket): PolicyStatement[] {
  return [
    allow(['s3:ListBucket'], [bucket.bucketArn]),
    ...deleteObjects(bucket, ARCHIVE, ORIGINALS, OUTPUTS, WORK),
  ];
}

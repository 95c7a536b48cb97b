import { randomBytes, randomUUID } from 'node:crypto';
import { buffer, text } from 'node:stream/consumers';
import { CreateQueueCommand, SQSClient } from '@aws-sdk/client-sqs';
import { PutParameterCommand, SSMClient } from '@aws-sdk/client-ssm';
import { describe, expect, it } from 'vitest';
import { s3Client } from '../../shared/ports/aws/s3-client.ts';
import { S3Store } from '../../shared/ports/aws/s3-store.ts';
import { SqsQueue } from '../../shared/ports/aws/sqs-queue.ts';
import { MissingObject } from '../../shared/ports/object-store.ts';
import { MAX_RECEIVES } from '../../shared/ports/queue.ts';
import { collect } from '../ports/contracts/collect.ts';
import { mailerContract } from '../ports/contracts/mailer.ts';
import { objectStoreContract } from '../ports/contracts/object-store.ts';
import { queueContract } from '../ports/contracts/queue.ts';
import { secretsContract } from '../ports/contracts/secrets.ts';
import { tableContract } from '../ports/contracts/table.ts';
import { deployment, home, sentMail, settings } from './deployed-stack.ts';

describe('objects in S3', () => objectStoreContract(() => home.objects));
describe('delivered files in S3', () => objectStoreContract(() => home.files()));
describe('the DynamoDB table', () => tableContract(() => home.table));

describe('an SQS queue', () =>
  queueContract(
    async () => {
      const client = new SQSClient({ useQueueUrlAsEndpoint: false });
      const create = async (Attributes = {}) =>
        (await client.send(new CreateQueueCommand({ QueueName: randomUUID(), Attributes }))).QueueUrl!;
      const deadLetters = await create();
      const RedrivePolicy = JSON.stringify({
        deadLetterTargetArn: `arn:aws:sqs:us-east-1:000000000000:${deadLetters.split('/').at(-1)}`,
        maxReceiveCount: MAX_RECEIVES,
      });
      return new SqsQueue(client, await create({ RedrivePolicy }), deadLetters);
    },
    { deadLetters: deployment.emulator === 'LocalStack' },
  ));

describe('SES', () =>
  mailerContract(() => ({ mailer: home.mailer(), arrived: () => sentMail().map(({ raw }) => raw) })));

describe('secrets in Parameter Store', () =>
  secretsContract(async (values) => {
    for (const [name, Value] of Object.entries(values)) {
      const Name = settings.FANFOLD_SECRET_PREFIX + name;
      await new SSMClient().send(new PutParameterCommand({ Name, Value, Type: 'SecureString' }));
    }
    return home.secrets;
  }));

describe('what only S3 does', () => {
  it('reads, copies and deletes an overwritten version', async () => {
    const key = `work/${randomUUID()} +ä`;
    const { version } = await home.objects.put(key, Buffer.from('first'), { metadata: { job: 'ONE' } });
    await home.objects.put(key, Buffer.from('second'));
    expect(await home.objects.head(key, { version })).toEqual({ size: 5, metadata: { job: 'ONE' } });
    await home.objects.copy(key, `${key}-copy`, { version });
    expect(await text(home.objects.read(`${key}-copy`))).toBe('first');
    await home.objects.delete(key, { version });
    await expect(text(home.objects.read(key, { version }))).rejects.toThrow(MissingObject);
    expect(await text(home.objects.read(key))).toBe('second');
  });

  it('copies a large object in parts', async () => {
    const leastPart = 5 * 2 ** 20;
    const store = new S3Store(s3Client(), settings.FANFOLD_BUCKET!, `work/${randomUUID()}/`, {
      upload: leastPart,
      copy: leastPart,
    });
    const bytes = randomBytes(2 * leastPart + 1);
    await store.put('large', bytes, { metadata: { job: 'X' } });
    await store.copy('large', 'copy');
    expect((await buffer(store.read('copy'))).equals(bytes)).toBe(true);
    expect(await store.head('copy')).toEqual({ size: bytes.length, metadata: {} });
    expect((await collect(store.list(''))).sort()).toEqual(['copy', 'large']);
  });
});

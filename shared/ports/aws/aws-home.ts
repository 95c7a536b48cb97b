import { randomUUID } from 'node:crypto';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import type { S3Client } from '@aws-sdk/client-s3';
import { SQSClient } from '@aws-sdk/client-sqs';
import { UsageError } from '../../base/faults/usage-error.ts';
import type { Home, Worker } from '../home.ts';
import type { Mailer } from '../mailer.ts';
import { FILES } from '../object-keys.ts';
import type { ObjectStore } from '../object-store.ts';
import { QUEUE_NAMES, type Queue, type QueueName } from '../queue.ts';
import type { Secrets } from '../secrets.ts';
import type { Table } from '../table.ts';
import { clientConfig } from './client-config.ts';
import { DynamoTable } from './dynamo-table.ts';
import { s3Client } from './s3-client.ts';
import { S3Store } from './s3-store.ts';
import { SesMailer } from './ses-mailer.ts';
import { SqsQueue } from './sqs-queue.ts';
import { SsmSecrets } from './ssm-secrets.ts';
import { deadLettersSetting, queueSetting, type SettingName, type StackSettings } from './stack-settings.ts';

/** A deployed stack. Each client is made when it is first needed. In Lambda the settings are `process.env`. */
export class AwsHome implements Home {
  readonly announcesUploads: boolean = true;
  /** Nothing tells one Lambda worker that another has died, so leases run their course. */
  readonly worker: Worker = { id: randomUUID(), isGone: () => false };
  readonly #settings: StackSettings;
  #s3: S3Client | undefined;
  #dynamo: DynamoDBClient | undefined;
  #table: Table | undefined;
  #sqs: SQSClient | undefined;
  #secrets: SsmSecrets | undefined;
  #mailer: Mailer | undefined;
  readonly linksToApi: boolean = true;

  constructor(settings: StackSettings) {
    this.#settings = settings;
  }

  get apiUrl(): string | undefined {
    return this.#settings.FANFOLD_API_URL;
  }

  get objects(): S3Store {
    return this.#store(this.#setting('FANFOLD_BUCKET'));
  }

  get table(): Table {
    this.#dynamo ??= new DynamoDBClient(clientConfig());
    // Always the same one, because what a process knows of a table is kept by that object.
    this.#table ??= new DynamoTable(this.#dynamo, this.#setting('FANFOLD_TABLE'));
    return this.#table;
  }

  get queues(): Readonly<Record<QueueName, Queue>> {
    // An emulator's queue addresses may name a host that only it can reach.
    this.#sqs ??= new SQSClient({ ...clientConfig(), useQueueUrlAsEndpoint: false });
    const client = this.#sqs;
    const queues = QUEUE_NAMES.map((name) => [
      name,
      new SqsQueue(client, this.#setting(queueSetting(name)), this.#setting(deadLettersSetting(name))),
    ]);
    return Object.fromEntries(queues);
  }

  get secrets(): Secrets {
    this.#secrets ??= new SsmSecrets(this.#setting('FANFOLD_SECRET_PREFIX'));
    return this.#secrets;
  }

  files(bucket?: string): ObjectStore {
    if (bucket === undefined) return this.#store(this.#setting('FANFOLD_BUCKET'), FILES);
    if (this.#settings.FANFOLD_FILE_BUCKETS?.split(',').includes(bucket)) return this.#store(bucket);
    const advice = `The stack may not write to the bucket "${bucket}". Add it to the stack's fileBuckets and deploy again.`;
    // Named as S3 would name it.
    throw Object.assign(new Error(advice), { name: 'AccessDenied' });
  }

  mailer(): Mailer {
    this.#mailer ??= new SesMailer({
      recipientsPerSecond: Number(this.#setting('FANFOLD_WORKER_SEND_RATE')),
      configurationSet: this.#settings.FANFOLD_MAIL_EVENTS,
    });
    return this.#mailer;
  }

  async close(): Promise<void> {
    for (const client of [this.#s3, this.#dynamo, this.#sqs]) client?.destroy();
    this.#secrets?.close();
  }

  #store(bucket: string, prefix?: string): S3Store {
    this.#s3 ??= s3Client();
    return new S3Store(this.#s3, bucket, prefix);
  }

  #setting(name: SettingName): string {
    const value = this.#settings[name];
    if (value) return value;
    throw new UsageError(`The stack does not set ${name}. Deploy it again with this version of Fanfold.`);
  }
}

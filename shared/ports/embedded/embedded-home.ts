import { join, resolve } from 'node:path';
import { UsageError } from '../../base/faults/usage-error.ts';
import type { Home } from '../home.ts';
import type { Mailer, SmtpSettings } from '../mailer.ts';
import type { ObjectStore } from '../object-store.ts';
import { QUEUE_NAMES, type QueueName, type ReceivedMessage } from '../queue.ts';
import { checkDataFormat } from './data-format.ts';
import { Database } from './database.ts';
import { makeFolder } from './durable-files.ts';
import { environmentSecrets } from './environment-secrets.ts';
import { FolderStore } from './folder-store.ts';
import { LockedWorker } from './locked-worker.ts';
import { OutboxMailer } from './outbox-mailer.ts';
import { SmtpMailer } from './smtp-mailer.ts';
import { type Backlog, type DeadLetter, QUEUE_SCHEMA, SqliteQueues } from './sqlite-queues.ts';
import { SqliteTable, TABLE_SCHEMA } from './sqlite-table.ts';

export interface EmbeddedHome extends Home {
  /** The data folder, as an absolute path. */
  readonly folder: string;
  /** The mail that was kept instead of being sent. */
  readonly outbox: ObjectStore;
  /** Over all queues. */
  backlog(): Promise<Backlog>;
  /** Makes every delayed message due now. */
  hurryRetries(): Promise<void>;
  /** Takes received messages over from another worker, for as long as this one lives. */
  reserve(receipts: readonly string[]): Promise<void>;
  /** Receives and reserves all of a group's messages that are due. */
  reserveGroup(queue: QueueName, group: string): Promise<ReceivedMessage[]>;
  /** Messages set aside after `MAX_RECEIVES`. */
  deadLetters(): Promise<DeadLetter[]>;
}

export interface EmbeddedHomeOptions {
  /** False refuses a folder that holds no Fanfold data yet. Default: true. */
  readonly create?: boolean;
  /** Opens an S3 bucket for `files(bucket)`. */
  readonly bucketStore?: (bucket: string) => ObjectStore;
}

/** The home on one machine. Several processes may have the same folder open. */
export async function openEmbeddedHome(
  dataFolder: string,
  { create = true, bucketStore = refuseBucket }: EmbeddedHomeOptions = {},
): Promise<EmbeddedHome> {
  const folder = resolve(dataFolder);
  await checkDataFormat(folder, create);
  // Each is private by itself, because the data folder may have been made by someone else.
  for (const part of ['database', 'objects', 'files', 'outbox']) await makeFolder(join(folder, part));

  const database = new Database(join(folder, 'database', 'fanfold.db'));
  const worker = await database.write(() => {
    for (const statement of [...TABLE_SCHEMA, ...QUEUE_SCHEMA]) database.change(statement);
    return new LockedWorker(join(folder, 'workers'));
  });
  const storeIn = (part: string, shareable: boolean): ObjectStore =>
    new FolderStore({
      folder: join(folder, part),
      metadataFolder: join(folder, 'metadata', part),
      scratchFolder: worker.scratchFolder,
      exclusively: (step) => database.write(step),
      shareable,
    });

  const queues = new SqliteQueues(database, worker);
  const secrets = environmentSecrets();
  const files = storeIn('files', true);
  const keptMail = storeIn('outbox', true);
  const outbox = new OutboxMailer(keptMail);
  const buckets = new Map<string, ObjectStore>();
  const mailers = new Map<string, SmtpMailer>();

  return {
    folder,
    outbox: keptMail,
    objects: storeIn('objects', false),
    table: new SqliteTable(database),
    queues: Object.fromEntries(QUEUE_NAMES.map((name) => [name, queues.queue(name)])) as Home['queues'],
    secrets,
    worker,
    announcesUploads: false,
    files: (bucket?: string): ObjectStore =>
      bucket === undefined ? files : kept(buckets, bucket, () => bucketStore(bucket)),
    mailer: (smtp?: SmtpSettings): Mailer =>
      smtp ? kept(mailers, JSON.stringify(smtp), () => new SmtpMailer(smtp, secrets)) : outbox,
    backlog: () => queues.backlog(),
    hurryRetries: () => queues.hurryRetries(),
    reserve: (receipts) => queues.reserve(receipts),
    reserveGroup: (queue, group) => queues.reserveGroup(queue, group),
    deadLetters: () => queues.deadLetters(),
    async close(): Promise<void> {
      for (const mailer of mailers.values()) mailer.close();
      database.close();
      worker.close();
    },
  };
}

function kept<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

function refuseBucket(bucket: string): never {
  throw new UsageError(`The bucket ${bucket} cannot be reached: this home was opened without a bucketStore.`);
}

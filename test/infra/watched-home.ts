import type { Home } from '../../index.ts';
import type { Mailer } from '../../shared/ports/mailer.ts';
import { INCOMING } from '../../shared/ports/object-keys.ts';
import type { ObjectStore } from '../../shared/ports/object-store.ts';
import type { Queue } from '../../shared/ports/queue.ts';
import type { Secrets } from '../../shared/ports/secrets.ts';
import type { Table } from '../../shared/ports/table.ts';
import type { UrlSigner } from '../../shared/ports/url-signer.ts';
import type { Request } from './policies.ts';

/** For each call of a port, what its AWS adapter may ask of IAM, on its rare paths too. */
type Asks<Port> = {
  [Call in keyof Port]: NonNullable<Port[Call]> extends (...args: infer Args) => unknown
    ? (...args: Args) => Request[]
    : never;
};

const on = (resource: string, actions: string, context?: Request['context']): Request[] =>
  actions.split(' ').map((action) => ({ action, resource, context }));

function tableAsks(): Asks<Table> {
  const row = (actions: string, partition: string) =>
    on('Table', actions, { 'dynamodb:LeadingKeys': partition });
  // After a lost answer, a conditional write reads whose write it was.
  const write = ({ partition }: { partition: string }) =>
    row('dynamodb:UpdateItem dynamodb:GetItem', partition);
  return {
    get: ({ partition }) => row('dynamodb:GetItem', partition),
    query: (partition) => row('dynamodb:Query', partition),
    create: write,
    replace: write,
    putAll: (rows) => rows.flatMap(({ partition }) => row('dynamodb:BatchWriteItem', partition)),
    delete: ({ partition }) => row('dynamodb:DeleteItem', partition),
  };
}

function storeAsks(bucket: string, folder = ''): Asks<ObjectStore> {
  const object = (key: string, actions: string) => on(`${bucket}/${folder}${key}`, actions);
  // Without the right to list, S3 answers 403 for what is missing.
  const read = (key: string, { version }: { version?: string } = {}) =>
    version
      ? [...object(key, 's3:GetObjectVersion'), ...on(bucket, 's3:ListBucket s3:ListBucketVersions')]
      : [...object(key, 's3:GetObject'), ...on(bucket, 's3:ListBucket')];
  const write = (key: string) => object(key, 's3:PutObject s3:AbortMultipartUpload');
  return {
    read,
    head: read,
    tag: read,
    list: () => on(bucket, 's3:ListBucket'),
    // As in the table, a conditional write may have to look.
    put: (key, _, { ifAbsent, ifTag } = {}) => [...write(key), ...(ifAbsent || ifTag ? read(key) : [])],
    copy: (from, to, options) => [...read(from, options), ...write(to)],
    delete: (key, { version } = {}) => object(key, version ? 's3:DeleteObjectVersion' : 's3:DeleteObject'),
    locate: () => [],
  };
}

function queueAsks(name: string): Asks<Queue> {
  const stage = name[0]!.toUpperCase() + name.slice(1);
  const [queue, deadLetters] = [`${stage}Queue`, `${stage}DeadLetters`];
  return {
    send: () => on(queue, 'sqs:SendMessage'),
    receive: () => on(queue, 'sqs:ReceiveMessage'),
    acknowledge: () => on(queue, 'sqs:DeleteMessage'),
    retryAfter: () => on(queue, 'sqs:ChangeMessageVisibility'),
    deadLetters: () => on(deadLetters, 'sqs:ReceiveMessage sqs:ChangeMessageVisibility'),
    redrive: () => [
      ...on(deadLetters, 'sqs:ReceiveMessage sqs:DeleteMessage'),
      ...on(queue, 'sqs:SendMessage'),
    ],
  };
}

const SECRET_ASKS: Asks<Secrets> = {
  get: (name) => on(`parameter/fanfold/Ours/${name}`, 'ssm:GetParameter'),
  locate: () => [],
};

const MAIL_ASKS: Partial<Asks<Mailer>> = {
  send: ({ from }) =>
    [`identity/${from}`, 'configuration-set/MailEventsConfigurationSet'].flatMap((resource) =>
      on(resource, 'ses:SendRawEmail', { 'ses:FromAddress': from }),
    ),
  waitMilliseconds: () => [],
};

/**
 * An embedded home that behaves as a stack does, and adds to `requests` what each call would ask of IAM. Every call
 * goes ahead, so that one run shows all that is missing. Every other bucket is its `files` folder.
 */
export function watchedHome(home: Home, requests: Request[]): Home {
  function watched<Port extends object>(port: Port, asks: Partial<Asks<Port>>): Port {
    return new Proxy(port, {
      get(target, name: string) {
        const member = Reflect.get(target, name);
        if (typeof member !== 'function') return member;
        return (...args: unknown[]) => {
          // Not thrown, because the product may swallow that. No policy allows this one.
          requests.push(
            ...(Object(asks)[name]?.(...args) ?? on('test/infra/watched-home.ts', `teach:${name}`)),
          );
          return member.apply(target, args);
        };
      },
    });
  }
  const objects = watched(home.objects, storeAsks('Bucket'));

  /** S3 gives an upload a version, and tells ingest in its own name. */
  const put: ObjectStore['put'] = async (key, ...rest) => {
    const result = await objects.put(key, ...rest);
    if (!key.startsWith(INCOMING)) return result;
    await home.queues.ingest.send([JSON.stringify({ key, version: 'first' })]);
    return { ...result, version: 'first' };
  };

  return {
    announcesUploads: true,
    apiUrl: 'https://api.example/',
    worker: home.worker,
    table: watched(home.table, tableAsks()),
    objects: new Proxy(objects, {
      get: (target, name) => (name === 'put' ? put : Reflect.get(target, name)),
    }),
    files: (bucket) => watched(home.files(), bucket ? storeAsks(bucket) : storeAsks('Bucket', 'files/')),
    queues: Object.fromEntries(
      Object.entries(home.queues).map(([name, queue]) => [name, watched(queue, queueAsks(name))]),
    ) as Home['queues'],
    secrets: watched(home.secrets, SECRET_ASKS),
    mailer: () => watched(home.mailer(), MAIL_ASKS),
    close: async () => {},
  };
}

/** A signed address has the rights of whoever signed it. */
export function watchedSigner(requests: Request[]): UrlSigner {
  const sign = (action: string) => async (key: string) => {
    requests.push({ action, resource: `Bucket/${key}` });
    return `https://bucket.example/${key}`;
  };
  return {
    origin: async () => 'https://bucket.example',
    upload: sign('s3:PutObject'),
    download: sign('s3:GetObject'),
  };
}

import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  type Message,
  ReceiveMessageCommand,
  SendMessageBatchCommand,
  SendMessageCommand,
  type SQSClient,
} from '@aws-sdk/client-sqs';
import pMap from 'p-map';
import type { Queue, ReceivedMessage } from '../queue.ts';
import { MAX_ROUNDS, pauseBeforeRetry } from './pause-before-retry.ts';

const MAX_BATCH_MESSAGES = 10;
/** SQS now takes 1 MiB; emulators keep to the older limit. */
const MAX_BATCH_BYTES = 256 * 1024;
const MAX_HIDE_SECONDS = 12 * 3600;
const BATCHES_IN_FLIGHT = 4;
/** Long enough to list or move a dead letter, and short, in case the command is stopped meanwhile. */
const DEAD_LETTER_HIDE_SECONDS = 30;

export class SqsQueue implements Queue {
  readonly #client: SQSClient;
  readonly #url: string;
  readonly #deadLettersUrl: string;

  constructor(client: SQSClient, url: string, deadLettersUrl: string) {
    this.#client = client;
    this.#url = url;
    this.#deadLettersUrl = deadLettersUrl;
  }

  async send(bodies: readonly string[], group?: string): Promise<void> {
    await pMap(batchesOf(bodies), (batch) => this.#sendBatch(batch, group), {
      concurrency: BATCHES_IN_FLIGHT,
    });
  }

  async receive(limit: number, hideSeconds: number): Promise<ReceivedMessage[]> {
    const received = new Map<string | undefined, ReceivedMessage>();
    while (received.size < limit) {
      const { Messages = [] } = await this.#client.send(
        new ReceiveMessageCommand({
          QueueUrl: this.#url,
          MaxNumberOfMessages: Math.min(limit - received.size, MAX_BATCH_MESSAGES),
          VisibilityTimeout: wholeSeconds(hideSeconds),
          MessageSystemAttributeNames: ['ApproximateReceiveCount'],
          WaitTimeSeconds: 0,
        }),
      );
      const before = received.size;
      for (const { MessageId, Body = '', ReceiptHandle = '', Attributes } of Messages) {
        const attempt = Number(Attributes?.ApproximateReceiveCount ?? 1);
        received.set(MessageId, { body: Body, attempt, receipt: ReceiptHandle });
      }
      if (received.size - before < MAX_BATCH_MESSAGES) break;
    }
    return [...received.values()];
  }

  async acknowledge(receipt: string): Promise<void> {
    await this.#client.send(new DeleteMessageCommand({ QueueUrl: this.#url, ReceiptHandle: receipt }));
  }

  async retryAfter(receipt: string, seconds: number): Promise<void> {
    await this.#client.send(
      new ChangeMessageVisibilityCommand({
        QueueUrl: this.#url,
        ReceiptHandle: receipt,
        VisibilityTimeout: wholeSeconds(seconds),
      }),
    );
  }

  /** Adds a dead letter. SQS cannot be left to: it takes a throttled receive for an attempt. */
  async setAside(body: string): Promise<void> {
    await this.#client.send(new SendMessageCommand({ QueueUrl: this.#deadLettersUrl, MessageBody: body }));
  }

  async deadLetters(limit: number): Promise<string[]> {
    const QueueUrl = this.#deadLettersUrl;
    const found = new Map<string | undefined, Message>();
    for (let before = -1; found.size > before && found.size < limit; ) {
      before = found.size;
      for (const one of await this.#takeDeadLetters(limit - found.size)) found.set(one.MessageId, one);
    }
    const show = ({ ReceiptHandle }: Message): Promise<unknown> =>
      this.#client.send(
        new ChangeMessageVisibilityCommand({ QueueUrl, ReceiptHandle, VisibilityTimeout: 0 }),
      );
    await pMap(found.values(), show, { concurrency: MAX_BATCH_MESSAGES });
    return [...found.values()].map(({ Body = '' }) => Body);
  }

  /** Each is deleted only once its copy is stored: an interruption can repeat a message, and cannot lose one. */
  async redrive(): Promise<number> {
    const QueueUrl = this.#deadLettersUrl;
    for (let moved = 0; ; ) {
      const taken = await this.#takeDeadLetters(MAX_BATCH_MESSAGES);
      if (taken.length === 0) return moved;
      await this.send(taken.map(({ Body = '' }) => Body));
      await pMap(taken, ({ ReceiptHandle }) =>
        this.#client.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle })),
      );
      moved += taken.length;
    }
  }

  async #takeDeadLetters(limit: number): Promise<Message[]> {
    const { Messages = [] } = await this.#client.send(
      new ReceiveMessageCommand({
        QueueUrl: this.#deadLettersUrl,
        MaxNumberOfMessages: Math.min(limit, MAX_BATCH_MESSAGES),
        VisibilityTimeout: DEAD_LETTER_HIDE_SECONDS,
        // Without a wait SQS asks only some of its servers, and may call a queue empty that is not.
        WaitTimeSeconds: 1,
      }),
    );
    return Messages;
  }

  /** Single entries can fail while the request as a whole succeeds. A group makes SQS queue fairly. */
  async #sendBatch(bodies: readonly string[], MessageGroupId: string | undefined): Promise<void> {
    let Entries = bodies.map((MessageBody, index) => ({ Id: String(index), MessageBody, MessageGroupId }));
    for (let round = 1; ; round++) {
      const { Successful = [], Failed = [] } = await this.#client.send(
        new SendMessageBatchCommand({ QueueUrl: this.#url, Entries }),
      );
      Entries = Entries.filter((entry) => !Successful.some(({ Id }) => Id === entry.Id));
      if (Entries.length === 0) return;
      const refused = Failed.find((failure) => failure.SenderFault);
      if (refused || round === MAX_ROUNDS) {
        const cause = (refused ?? Failed[0])?.Code ?? 'no reason given';
        throw new Error(`SQS did not store ${Entries.length} of the messages for ${this.#url}: ${cause}.`);
      }
      await pauseBeforeRetry(round);
    }
  }
}

function wholeSeconds(seconds: number): number {
  return Math.min(Math.max(Math.ceil(seconds), 0), MAX_HIDE_SECONDS);
}

function* batchesOf(bodies: readonly string[]): Generator<string[]> {
  let batch: string[] = [];
  let bytes = 0;
  for (const body of bodies) {
    const size = Buffer.byteLength(body);
    if (batch.length === MAX_BATCH_MESSAGES || (batch.length > 0 && bytes + size > MAX_BATCH_BYTES)) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(body);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

import { BatchProcessor, EventType, processPartialResponse } from '@aws-lambda-powertools/batch';
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { AwsHome } from '../../shared/ports/aws/aws-home.ts';
import { SqsQueue } from '../../shared/ports/aws/sqs-queue.ts';
import type { Home } from '../../shared/ports/home.ts';
import { MAX_RECEIVES } from '../../shared/ports/queue.ts';
import { attemptStage, backOffSeconds, type Stage, type StageContext } from '../stage.ts';
import { AttemptCounter } from './attempt-counter.ts';
import { jobMessages } from './job-messages.ts';
import { type LogScope, StageLog } from './stage-log.ts';

/** How long after the function's deadline the message of a stopped function comes back. */
const GRACE_SECONDS = 30;

type AttemptScope = Required<LogScope>;

export type StageHandler = (event: SQSEvent, context: Context) => Promise<SQSBatchResponse>;

export interface HandlerOptions<Message> {
  /** Turns the JSON of one queue message into the stage's messages. */
  readonly read?: (body: Readonly<Record<string, unknown>>) => Message[] | Promise<Message[]>;
  readonly home?: Home;
}

/** The Lambda handler that feeds a stage from its SQS queue. */
export function stageHandler<Message>(
  stage: Stage<Message>,
  { read = jobMessages, home = new AwsHome(process.env) }: HandlerOptions<Message> = {},
): StageHandler {
  const log = new StageLog();
  const processor = new BatchProcessor(EventType.SQS);

  /** If this fails, the message still comes back when the queue's own timeout ends. */
  async function hide(record: SQSRecord, seconds: number, scope: LogScope): Promise<void> {
    await home.queues[stage.queue]
      .retryAfter(record.receiptHandle, seconds)
      .catch((error: unknown) => log.fault(scope, 'retry time not set', error));
  }

  /** Returns the seconds until the next attempt, if one is needed. */
  async function attempt(
    record: SQSRecord,
    scope: AttemptScope,
    deadline: number,
  ): Promise<number | undefined> {
    let messages: Message[];
    try {
      messages = await read(JSON.parse(record.body));
    } catch (error) {
      log.fault(scope, 'message unreadable', error);
      return backOffSeconds(scope.attempt);
    }
    const context: StageContext = { home, deadline, notify: (event) => log.event(scope, event) };
    const delays: number[] = [];
    for (const message of messages) {
      const result = await attemptStage(stage, message, scope.attempt, context);
      if (result.finished) continue;
      log.fault(scope, 'attempt unfinished', result.error, (message as { job?: string }).job);
      delays.push(result.retrySeconds);
    }
    return delays.length > 0 ? Math.max(...delays) : undefined;
  }

  /** Returns the seconds until another try, if the message could not be moved. */
  async function setAside(
    queue: SqsQueue,
    { body }: SQSRecord,
    scope: AttemptScope,
  ): Promise<number | undefined> {
    try {
      await queue.setAside(body);
      return undefined;
    } catch (error) {
      log.fault(scope, 'message not set aside', error);
      return backOffSeconds(scope.attempt);
    }
  }

  async function handle(record: SQSRecord, context: Context): Promise<void> {
    const { messageId } = record;
    const receives = Number(record.attributes.ApproximateReceiveCount);
    const received: LogScope = { stage: stage.queue, requestId: context.awsRequestId, messageId, receives };
    const remaining = context.getRemainingTimeInMillis();
    const deadline = Date.now() + remaining;
    // The queue's own timeout began at the receive, and Lambda may have been throttled for most of it.
    await hide(record, remaining / 1000 + GRACE_SECONDS, received);

    const counter = new AttemptCounter(home.table, messageId, receives, (error) =>
      log.tableOutOfReach(received, error),
    );
    const scope = { ...received, attempt: await counter.begin() };
    const queue = home.queues[stage.queue];
    // Any other queue sets messages aside by itself.
    const retrySeconds =
      scope.attempt > MAX_RECEIVES && queue instanceof SqsQueue
        ? await setAside(queue, record, scope)
        : await attempt(record, scope, deadline);
    if (retrySeconds === undefined) return counter.finished();
    await counter.unfinished();
    await hide(record, retrySeconds, scope);
    throw new Error('The message goes back to its queue.');
  }

  return (event, context) =>
    processPartialResponse(event, (record: SQSRecord) => handle(record, context), processor, {
      processInParallel: false,
      throwOnFullBatchFailure: false,
    });
}

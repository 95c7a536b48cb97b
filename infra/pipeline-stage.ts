import { Duration } from 'aws-cdk-lib';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import { Queue, QueueEncryption, type QueueProps } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { PipelineFunction, type PipelineFunctionProps } from './pipeline-function.ts';

/**
 * A throttled message stays hidden for the queue's whole timeout, and Lambda refuses one below the function's.
 * Its advice, six times as long, guards a run that starts late; the handler hides its own message for that.
 */
const HIDDEN_BEYOND_TIMEOUT = Duration.seconds(30);
/**
 * The most that SQS takes, because it counts throttled receives too. The handler counts real attempts, and
 * sets a message aside itself; this only catches what never ran, before the queue would drop it.
 */
const MOST_RECEIVES = 1000;
/** Retries alone span about an hour. */
const STUCK_AFTER = Duration.hours(4);
const DURABLE: QueueProps = {
  encryption: QueueEncryption.SQS_MANAGED,
  enforceSSL: true,
  retentionPeriod: Duration.days(14),
};

export interface PipelineStageProps extends PipelineFunctionProps {
  readonly maxConcurrency: number;
}

/** A function fed by its own queue, with a dead-letter queue. */
export class PipelineStage extends PipelineFunction {
  readonly queue: Queue;
  readonly deadLetters: Queue;

  constructor(scope: Construct, id: string, props: PipelineStageProps) {
    super(scope, id, props);
    const { alarms, bundle, maxConcurrency } = props;
    this.deadLetters = new Queue(this, 'DeadLetters', DURABLE);
    this.queue = new Queue(this, 'Queue', {
      ...DURABLE,
      visibilityTimeout: props.timeout.plus(HIDDEN_BEYOND_TIMEOUT),
      deadLetterQueue: { queue: this.deadLetters, maxReceiveCount: MOST_RECEIVES },
    });
    this.deadLetters.addToResourcePolicy(
      new PolicyStatement({
        principals: [this.function.grantPrincipal],
        actions: ['sqs:SendMessage'],
        resources: [this.deadLetters.queueArn],
      }),
    );
    // A message is already a batch of work. Alone, it has the whole timeout and its crash costs no other a try.
    this.function.addEventSource(
      new SqsEventSource(this.queue, { batchSize: 1, maxConcurrency, reportBatchItemFailures: true }),
    );
    alarms.onAny(
      `${id}DeadLetters`,
      this.deadLetters.metricApproximateNumberOfMessagesVisible(),
      `Work for the ${bundle} stage was set aside. Fix the cause in its log, then run fanfold redrive.`,
    );
    alarms.above(
      `${id}Stuck`,
      this.queue.metricApproximateAgeOfOldestMessage(),
      STUCK_AFTER.toSeconds(),
      `Work has waited for the ${bundle} stage for over ${STUCK_AFTER.toHumanString()}.`,
    );
  }
}

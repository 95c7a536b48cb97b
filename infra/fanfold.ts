import { CfnOutput, Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import type { ManagedPolicy } from 'aws-cdk-lib/aws-iam';
import { Runtime } from 'aws-cdk-lib/aws-lambda';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { Construct } from 'constructs';
import {
  deadLettersSetting,
  describeOutput,
  outputId,
  queueSetting,
  type SettingName,
  type StackSettings,
} from '../shared/ports/aws/stack-settings.ts';
import { INCOMING } from '../shared/ports/object-keys.ts';
import { QUEUE_NAMES, type QueueName } from '../shared/ports/queue.ts';
import { Alarms } from './alarms.ts';
import { ApiFunction } from './api-function.ts';
import { checkProps } from './check-props.ts';
import { planConcurrency } from './concurrency-plan.ts';
import type { FanfoldProps } from './fanfold-props.ts';
import { allowApi, allowSchedule, allowStages } from './function-rights.ts';
import { joinNetwork } from './join-network.ts';
import { MailEvents } from './mail-events.ts';
import { PipelineFunction } from './pipeline-function.ts';
import { PipelineStage } from './pipeline-stage.ts';
import { ScheduledFunction } from './scheduled-function.ts';
import { Storage } from './storage.ts';
import { archivistPolicy, operatorPolicy, uploaderPolicy } from './user-policies.ts';

const DEFAULT_SEND_RATE = 14;
const DEFAULT_CONCURRENCY = 25;
/** The least memory that comes with a whole processor. */
const ONE_PROCESSOR_MIB = 1769;
/** Closing a group holds about 1.3 KB for each member. */
const SPLIT_MIB = 3008;

/** The whole pipeline. An object put under `incoming/` in its bucket starts a job. */
export class Fanfold extends Construct {
  readonly bucket: IBucket;
  readonly table: ITable;
  readonly stages: Readonly<Record<QueueName, PipelineStage>>;
  /** The API and the console, unless `api` is false. */
  readonly api: ApiFunction | undefined;
  readonly alarmTopic: ITopic;
  /** Secrets are the Parameter Store parameters below this path. */
  readonly secretPrefix: string;
  /** For a host: it can put spools under `incoming/`, and read none. */
  readonly uploaderPolicy: ManagedPolicy;
  /** For a person who runs `publish`, `upload`, `status` and `release`. */
  readonly operatorPolicy: ManagedPolicy;
  /** For a person who runs `archive`, `export`, `reindex` and `verify`. It opens every document and original. */
  readonly archivistPolicy: ManagedPolicy;

  constructor(scope: Construct, id: string, props: FanfoldProps = {}) {
    super(scope, id);
    checkProps(props);
    const stack = Stack.of(this);
    const pipeline = this.node.path.slice(stack.node.path.length + 1);
    const { removalPolicy = RemovalPolicy.RETAIN, fileBuckets = [] } = props;
    const { perStage, sending } = planConcurrency(
      props.maxConcurrency ?? DEFAULT_CONCURRENCY,
      props.sendRate ?? DEFAULT_SEND_RATE,
      props.lambdaQuota,
    );
    const storage = new Storage(this, 'Storage', {
      bucketName: props.bucketName,
      coldAfterDays: props.coldAfterDays,
      removalPolicy,
    });
    const alarms = new Alarms(this, 'Alarms', { pipeline, topic: props.alarmTopic, email: props.alarmEmail });
    const { bucket, table } = storage;
    this.bucket = bucket;
    this.table = table;
    this.alarmTopic = alarms.topic;
    this.secretPrefix = `/fanfold/${stack.stackName}/`;

    const defaults = {
      alarms,
      removalPolicy,
      hooks: props.hooks,
      runtime: props.runtime ?? Runtime.NODEJS_24_X,
      logRetention: props.logRetention ?? RetentionDays.THREE_MONTHS,
      maxConcurrency: perStage,
      timeout: Duration.minutes(15),
      memoryMiB: ONE_PROCESSOR_MIB,
    };
    const ingest = new PipelineStage(this, 'Ingest', { ...defaults, bundle: 'ingest' });
    const split = new PipelineStage(this, 'Split', {
      ...defaults,
      bundle: 'split',
      memoryMiB: SPLIT_MIB,
      diskGiB: 10,
    });
    const render = new PipelineStage(this, 'Render', { ...defaults, bundle: 'render' });
    const distribute = new PipelineStage(this, 'Distribute', {
      ...defaults,
      bundle: 'distribute',
      memoryMiB: 1024,
      maxConcurrency: sending.workers,
    });
    const feedback = new PipelineStage(this, 'Feedback', {
      ...defaults,
      bundle: 'feedback',
      timeout: Duration.minutes(2),
      memoryMiB: 512,
    });
    const mailEvents = new MailEvents(this, 'MailEvents', feedback.queue, props.mailConfigurationSet);
    const schedule = new ScheduledFunction(this, 'Schedule', {
      ...defaults,
      bundle: 'schedule',
      memoryMiB: 512,
    });
    this.stages = { ingest, split, render, distribute, feedback };
    storage.announceUploadsTo(ingest.queue);

    const { stages, secretPrefix } = this;
    const resources = { bucket, table, stages, secretPrefix, senders: props.senders, fileBuckets };
    allowStages(resources);
    allowSchedule(schedule, resources);
    const { deliverySubnets = [], deliverySecurityGroups = [] } = props;
    if (deliverySubnets.length > 0) joinNetwork(distribute, deliverySubnets, deliverySecurityGroups);
    this.api = props.api === false ? undefined : new ApiFunction(this, 'Api', defaults);
    if (this.api) {
      allowApi(this.api, resources);
      // For the links in email.
      distribute.function.addEnvironment('FANFOLD_API_URL', this.api.url);
    }

    this.uploaderPolicy = uploaderPolicy(this, resources);
    this.operatorPolicy = operatorPolicy(this, resources);
    this.archivistPolicy = archivistPolicy(this, resources);
    new CfnOutput(this, 'UploadTo', { value: bucket.s3UrlForObject(INCOMING) });
    new CfnOutput(this, 'AlarmTopic', { value: alarms.topic.topicArn });
    // For `fanfold doctor`. The functions have no use for it, and little room in their environment.
    new CfnOutput(this, outputId('FANFOLD_SENDERS'), {
      value: props.senders?.join(',') ?? '*',
      description: describeOutput('FANFOLD_SENDERS', pipeline),
    });
    this.#announce(pipeline, {
      FANFOLD_BUCKET: bucket.bucketName,
      FANFOLD_TABLE: table.tableName,
      FANFOLD_SECRET_PREFIX: this.secretPrefix,
      FANFOLD_WORKER_SEND_RATE: String(sending.workerRate),
      FANFOLD_MAIL_EVENTS: mailEvents.configurationSetName,
      FANFOLD_FILE_BUCKETS: fileBuckets.map((other) => other.bucketName).join(','),
      ...Object.fromEntries(
        QUEUE_NAMES.flatMap((name) => [
          [queueSetting(name), this.stages[name].queue.queueUrl],
          [deadLettersSetting(name), this.stages[name].deadLetters.queueUrl],
        ]),
      ),
    });
  }

  /** Gives the settings to every function, and to the command through the stack's outputs. */
  #announce(pipeline: string, settings: StackSettings): void {
    const functions = this.node.children.filter((child) => child instanceof PipelineFunction);
    for (const [name, value] of Object.entries(settings)) {
      if (!value) continue;
      for (const each of functions) each.function.addEnvironment(name, value);
      const description = describeOutput(name as SettingName, pipeline);
      new CfnOutput(this, outputId(name as SettingName), { value, description });
    }
  }
}

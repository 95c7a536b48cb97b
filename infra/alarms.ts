import { Aws, Stack } from 'aws-cdk-lib';
import {
  Alarm,
  ComparisonOperator,
  type IMetric,
  Metric,
  TreatMissingData,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { type ITopic, Subscription, SubscriptionProtocol, Topic } from 'aws-cdk-lib/aws-sns';
import { Construct } from 'constructs';
import { TABLE_OUT_OF_REACH } from '../functions/lambda/attempt-counter.ts';
import type { Count } from '../functions/stage.ts';

const NAMESPACE = 'Fanfold';

const NEEDS_A_PERSON: Partial<Record<Count, string>> = {
  JobsFailed: 'A job failed.',
  JobsUnmatched: 'No report claimed a spool.',
  DocumentsHeld: 'A document is held.',
  DeliveriesHeld: 'A delivery is held.',
  DeliveriesFailed: 'A delivery failed.',
  DeliveriesUncertain: 'A delivery may or may not have gone out.',
};

export interface AlarmsProps {
  /** The construct's path within its stack. */
  readonly pipeline: string;
  readonly topic: ITopic | undefined;
  readonly email: string | undefined;
}

export class Alarms extends Construct {
  readonly topic: ITopic;
  /** Makes a function publish its counts where these alarms look. */
  readonly metricsEnvironment: Readonly<Record<string, string>>;

  constructor(scope: Construct, id: string, { pipeline, topic, email }: AlarmsProps) {
    super(scope, id);
    this.topic = topic ?? this.#newTopic();
    if (email) {
      new Subscription(this, 'Email', {
        topic: this.topic,
        protocol: SubscriptionProtocol.EMAIL,
        endpoint: email,
      });
    }
    const { stackName } = Stack.of(this);
    const service = `${stackName}/${pipeline}`;
    this.metricsEnvironment = { POWERTOOLS_METRICS_NAMESPACE: NAMESPACE, POWERTOOLS_SERVICE_NAME: service };
    const sumOf = (metricName: string): Metric =>
      new Metric({ namespace: NAMESPACE, metricName, dimensionsMap: { service }, statistic: 'Sum' });
    for (const [name, meaning] of Object.entries(NEEDS_A_PERSON))
      this.onAny(name, sumOf(name), `${meaning} See why with: fanfold status --stack ${stackName}`);
    this.onAny(
      TABLE_OUT_OF_REACH,
      sumOf(TABLE_OUT_OF_REACH),
      'A stage could not use the table. Its work is tried again until it can. See its log group.',
    );
  }

  onAny(id: string, metric: IMetric, alarmDescription: string): void {
    this.above(id, metric, 0, alarmDescription);
  }

  above(id: string, metric: IMetric, threshold: number, alarmDescription: string): void {
    new Alarm(this, id, {
      metric,
      threshold,
      alarmDescription,
      evaluationPeriods: 1,
      comparisonOperator: ComparisonOperator.GREATER_THAN_THRESHOLD,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    }).addAlarmAction(new SnsAction(this.topic));
  }

  /** Not encrypted: CloudWatch cannot publish under SNS's own key, and an alarm holds no content. */
  #newTopic(): Topic {
    const topic = new Topic(this, 'Topic', { enforceSSL: true });
    // A topic with a policy of its own loses the default one, which is what lets alarms publish.
    topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID } },
      }),
    );
    return topic;
  }
}

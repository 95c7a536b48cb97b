import { Aws, CfnOutput } from 'aws-cdk-lib';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { CfnConfigurationSet, CfnConfigurationSetEventDestination } from 'aws-cdk-lib/aws-ses';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { SqsSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { SES_EVENT_TYPES } from '../shared/delivery/feedback/ses-event.ts';

/** What SES learns of each message, on its way to a queue. SES cannot write to one, so a topic lies between. */
export class MailEvents extends Construct {
  readonly configurationSetName: string;

  constructor(scope: Construct, id: string, queue: IQueue, existingSet: string | undefined) {
    super(scope, id);
    const name = existingSet ?? new CfnConfigurationSet(this, 'ConfigurationSet').ref;
    this.configurationSetName = name;
    // Not encrypted: SES cannot publish under SNS's own key, and the topic keeps nothing.
    const topic = new Topic(this, 'Topic', { enforceSSL: true });
    const source = `arn:${Aws.PARTITION}:ses:${Aws.REGION}:${Aws.ACCOUNT_ID}:configuration-set/${name}`;
    const { policyDependable } = topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('ses.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID, 'aws:SourceArn': source } },
      }),
    );
    topic.addSubscription(new SqsSubscription(queue));
    if (existingSet !== undefined) {
      new CfnOutput(this, 'TopicArn', { value: topic.topicArn, description: `For the events of ${name}` });
      return;
    }
    const destination = new CfnConfigurationSetEventDestination(this, 'Destination', {
      configurationSetName: name,
      eventDestination: {
        enabled: true,
        matchingEventTypes: [...SES_EVENT_TYPES],
        snsDestination: { topicArn: topic.topicArn },
      },
    });
    // SES tries the topic out as the destination is made.
    if (policyDependable) destination.node.addDependency(policyDependable);
  }
}

import { SecurityGroup, Subnet } from 'aws-cdk-lib/aws-ec2';
import { Runtime, RuntimeFamily } from 'aws-cdk-lib/aws-lambda';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { Topic } from 'aws-cdk-lib/aws-sns';
import type { Construct } from 'constructs';
import type { FanfoldProps } from './fanfold-props.ts';

/** The construct's settings from `cdk deploy -c NAME=VALUE` or cdk.json. Lists have commas between. */
export function propsFromContext(scope: Construct): FanfoldProps {
  function setting<Value>(name: keyof FanfoldProps, read: (text: string) => Value): Value | undefined {
    const given: unknown = scope.node.tryGetContext(name);
    return given === undefined ? undefined : read(String(given));
  }
  const list = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

  return {
    senders: setting('senders', list),
    sendRate: setting('sendRate', Number),
    mailConfigurationSet: setting('mailConfigurationSet', String),
    maxConcurrency: setting('maxConcurrency', Number),
    lambdaQuota: setting('lambdaQuota', Number),
    api: setting('api', (text) => !/^(false|no|off|0)$/i.test(text)),
    coldAfterDays: setting('coldAfterDays', Number),
    bucketName: setting('bucketName', String),
    hooks: setting('hooks', String),
    alarmEmail: setting('alarmEmail', String),
    alarmTopic: setting('alarmTopic', (arn) => Topic.fromTopicArn(scope, 'AlarmTopic', arn)),
    runtime: setting('runtime', (name) => new Runtime(name, RuntimeFamily.NODEJS)),
    deliverySubnets: setting('deliverySubnets', (ids) =>
      list(ids).map((id) => Subnet.fromSubnetId(scope, `DeliverySubnet-${id}`, id)),
    ),
    deliverySecurityGroups: setting('deliverySecurityGroups', (ids) =>
      list(ids).map((id) => SecurityGroup.fromSecurityGroupId(scope, `DeliveryGroup-${id}`, id)),
    ),
    fileBuckets: setting('fileBuckets', (names) =>
      list(names).map((name) => Bucket.fromBucketName(scope, `FileBucket-${name}`, name)),
    ),
  };
}

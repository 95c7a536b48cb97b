import { RemovalPolicy } from 'aws-cdk-lib';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { AwsSolutionsChecks } from 'cdk-nag';
import { describe, expect, it } from 'vitest';
import { propsFromContext } from '../../infra/props-from-context.ts';
import { planSending } from '../../infra/send-plan.ts';
import { MAX_RECEIVES } from '../../shared/ports/queue.ts';
import { spell, synthesise } from './synthesise.ts';

const { stack, template, all, named } = synthesise();
const STAGES = ['Ingest', 'Split', 'Render', 'Distribute', 'Feedback'];

describe('the construct', () => {
  it("passes cdk-nag's AWS Solutions rules, which do catch a careless bucket", () => {
    const broken = (scope: typeof stack) =>
      new AwsSolutionsChecks().validateScope(scope).violations.map(({ ruleName }) => ruleName);
    expect(broken(stack)).toEqual([]);
    const careless = synthesise((scope) => ({ fileBuckets: [new Bucket(scope, 'Careless')] }));
    expect(broken(careless.stack)).toContain('AwsSolutions-S10');
  });

  it('needs no custom resource', () => {
    const types = Object.values(template.toJSON().Resources).map((resource) => Object(resource).Type);
    expect(types.filter((type) => /Custom/.test(type))).toEqual([]);
    expect(all('Lambda::Function').map(({ Properties }) => Properties.Runtime)).toEqual(
      Array(7).fill('nodejs24.x'),
    );
  });

  it('moves archived content and originals, and nothing else, to cold storage when asked', () => {
    const { Rules } = synthesise(() => ({ coldAfterDays: 90 })).named(
      'S3::Bucket',
      'StorageBucket',
    ).LifecycleConfiguration;
    const Transitions = [{ StorageClass: 'GLACIER_IR', TransitionInDays: 90 }];
    expect(Rules.filter((rule: object) => 'Transitions' in rule)).toMatchObject([
      { Prefix: 'archive/content/', Transitions },
      { Prefix: 'originals/', Transitions },
    ]);
  });

  it('keeps its data when the stack is deleted, unless told not to', () => {
    const fates = (resources: typeof all) =>
      new Set(
        ['S3::Bucket', 'DynamoDB::Table', 'Logs::LogGroup']
          .flatMap(resources)
          .map((one) => one.DeletionPolicy),
      );
    expect(fates(all)).toEqual(new Set(['Retain']));
    expect(fates(synthesise(() => ({ removalPolicy: RemovalPolicy.DESTROY })).all)).toEqual(
      new Set(['Delete']),
    );
    expect(named('DynamoDB::Table', 'Storage')).toMatchObject({
      DeletionProtectionEnabled: true,
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
      SSESpecification: { SSEEnabled: true },
    });
    const bucket = named('S3::Bucket', 'StorageBucket');
    expect(bucket.VersioningConfiguration).toEqual({ Status: 'Enabled' });
    expect(JSON.stringify(bucket.LifecycleConfiguration)).not.toMatch(/incoming|Transition/);
    const expiring = bucket.LifecycleConfiguration.Rules.filter((rule: object) => 'ExpirationInDays' in rule);
    expect(expiring).toMatchObject([{ Prefix: 'transfers/' }]);
  });

  it('encrypts every bucket and queue, and refuses plain HTTP', () => {
    for (const { Properties } of all('S3::Bucket')) expect(Properties).toHaveProperty('BucketEncryption');
    expect(all('SQS::Queue').map(({ Properties }) => Properties.SqsManagedSseEnabled)).toEqual(
      Array(10).fill(true),
    );
    const policies = ['S3::BucketPolicy', 'SQS::QueuePolicy', 'SNS::TopicPolicy'].flatMap(all);
    expect(policies).toHaveLength(14);
    for (const { Properties } of policies) {
      expect(Properties.PolicyDocument.Statement).toContainEqual(
        expect.objectContaining({ Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } }),
      );
    }
  });

  it('announces uploads, once the queue takes events from this bucket alone', () => {
    const bucket = all('S3::Bucket').find(({ Properties }) => Properties.NotificationConfiguration)!;
    const [{ Queue, Filter }] = bucket.Properties.NotificationConfiguration.QueueConfigurations;
    expect([spell(Queue), Filter.S3Key.Rules]).toEqual([
      'IngestQueue',
      [{ Name: 'prefix', Value: 'incoming/' }],
    ]);
    expect(bucket.DependsOn).toEqual([expect.stringContaining('IngestQueuePolicy')]);
    const { Condition } = named('SQS::QueuePolicy', 'IngestQueue').PolicyDocument.Statement.at(-1);
    expect(spell(Condition.ArnLike['aws:SourceArn'])).toContain(
      `:s3:::${spell(bucket.Properties.BucketName)}`,
    );
  });

  it.each(STAGES)('gives %s retries, dead letters and partial batch failures', (stage) => {
    const { VisibilityTimeout, RedrivePolicy } = named('SQS::Queue', `${stage}Queue`);
    expect(VisibilityTimeout).toBeGreaterThanOrEqual(named('Lambda::Function', stage).Timeout);
    expect(RedrivePolicy.maxReceiveCount).toBeGreaterThan(MAX_RECEIVES);
    expect(spell(RedrivePolicy.deadLetterTargetArn)).toBe(`${stage}DeadLetters`);
    expect(named('Lambda::EventSourceMapping', stage).FunctionResponseTypes).toEqual([
      'ReportBatchItemFailures',
    ]);
    expect(spell(named('CloudWatch::Alarm', `Alarms${stage}DeadLetters`).Dimensions[0].Value)).toBe(
      `${stage}DeadLetters`,
    );
  });

  it('passes what SES learns of each mail to the feedback queue, and lets nobody else speak for SES', () => {
    const { Variables } = named('Lambda::Function', 'Distribute').Environment;
    const [destination] = all('SES::ConfigurationSetEventDestination');
    const { ConfigurationSetName, EventDestination } = destination!.Properties;
    expect(ConfigurationSetName).toEqual(Variables.FANFOLD_MAIL_EVENTS);
    expect(EventDestination.MatchingEventTypes).toEqual(['delivery', 'bounce', 'complaint', 'reject']);
    expect(destination!.DependsOn).toEqual([expect.stringContaining('MailEventsTopicPolicy')]);
    const { TopicArn, Endpoint } = named('SNS::Subscription', 'Feedback');
    expect([TopicArn, spell(Endpoint)]).toEqual([EventDestination.SnsDestination.TopicARN, 'FeedbackQueue']);

    const allowed = (type: string, start: string) =>
      named(type, start).PolicyDocument.Statement.filter(({ Effect = '' }) => Effect === 'Allow');
    const [publish, ...more] = allowed('SNS::TopicPolicy', 'MailEvents');
    expect([publish.Principal, more]).toEqual([{ Service: 'ses.amazonaws.com' }, []]);
    expect(spell(publish.Condition.StringEquals['aws:SourceArn'])).toMatch(
      /:configuration-set\/MailEventsConfigurationSet$/,
    );
    expect(allowed('SQS::QueuePolicy', 'FeedbackQueue')).toMatchObject([
      {
        Principal: { Service: 'sns.amazonaws.com' },
        Condition: { ArnEquals: { 'aws:SourceArn': TopicArn } },
      },
    ]);
  });

  it('sends under a configuration set that it is given, and then makes none', () => {
    const own = synthesise(propsFromContext, { mailConfigurationSet: 'ours' });
    expect(JSON.stringify(own.template.toJSON())).not.toContain('AWS::SES::');
    expect(own.named('Lambda::Function', 'Distribute').Environment.Variables.FANFOLD_MAIL_EVENTS).toBe(
      'ours',
    );
    expect(JSON.stringify(own.named('SNS::TopicPolicy', 'MailEvents'))).toContain(':configuration-set/ours');
    expect(Object.keys(own.template.findOutputs('*'))).toContainEqual(
      expect.stringContaining('MailEventsTopicArn'),
    );
  });

  it('refuses a hooks folder that has no hooks', () => {
    expect(() => synthesise(propsFromContext, { hooks: 'docs' })).toThrow(/hooks.ts: There is no such file/);
  });

  it('gives the API a public address that invokes nothing else, unless told not to', () => {
    expect(all('Lambda::Url').map(({ Properties }) => spell(Properties.TargetFunctionArn))).toEqual([
      'ApiFunction',
    ]);
    const open = all('Lambda::Permission')
      .map(({ Properties }) => Properties)
      .filter(({ Principal }) => Principal === '*');
    expect(open).toMatchObject([
      { Action: 'lambda:InvokeFunctionUrl', FunctionUrlAuthType: 'NONE' },
      { Action: 'lambda:InvokeFunction', InvokedViaFunctionUrl: true },
    ]);
    expect(synthesise(propsFromContext, { api: 'false' }).all('Lambda::Url')).toEqual([]);
  });

  it('runs the schedule every minute, one run at a time', () => {
    const { ScheduleExpression, Targets } = named('Events::Rule', 'Schedule');
    expect([ScheduleExpression, spell(Targets[0].Arn)]).toEqual(['rate(1 minute)', 'ScheduleFunction']);
    expect(named('Lambda::Function', 'Schedule').Timeout).toBeLessThan(60);
    expect(named('Lambda::EventInvokeConfig', 'Schedule').MaximumRetryAttempts).toBe(0);
  });

  it('raises alarms on the metrics that the functions publish, through a topic that lets them', () => {
    const { Variables } = named('Lambda::Function', 'Distribute').Environment;
    expect(named('CloudWatch::Alarm', 'AlarmsDeliveriesUncertain')).toMatchObject({
      Namespace: Variables.POWERTOOLS_METRICS_NAMESPACE,
      Dimensions: [{ Name: 'service', Value: Variables.POWERTOOLS_SERVICE_NAME }],
    });
    const actions = all('CloudWatch::Alarm').map(({ Properties }) => spell(Properties.AlarmActions[0]));
    expect(new Set(actions)).toEqual(new Set(['AlarmsTopic']));
    expect(named('SNS::TopicPolicy', 'Alarms').PolicyDocument.Statement).toContainEqual(
      expect.objectContaining({ Effect: 'Allow', Principal: { Service: 'cloudwatch.amazonaws.com' } }),
    );
  });

  it.each([1, 1.5, 14, 50, 333, 10_000])('uses a send rate of %d without passing it', (sendRate) => {
    const { workers, workerRate } = planSending(sendRate);
    expect(workers * workerRate).toBeLessThanOrEqual(sendRate);
    expect(workers * workerRate).toBeGreaterThan(0.99 * sendRate);
    expect(workers).toBe(Math.min(Math.max(workers, 2), 1000));
  });

  it('takes its settings from the context', () => {
    const topic = 'arn:aws:sns:us-east-1:123456789012:ops';
    const set = synthesise(propsFromContext, {
      sendRate: '40',
      runtime: 'nodejs22.x',
      alarmTopic: topic,
      alarmEmail: 'ops@acme.example',
      bucketName: 'acme-spools',
      fileBuckets: ['one-bucket', 'two-bucket'],
    });
    expect(set.named('Lambda::EventSourceMapping', 'Distribute').ScalingConfig).toEqual({
      MaximumConcurrency: 10,
    });
    expect(set.named('Lambda::Function', 'Distribute')).toMatchObject({
      Runtime: 'nodejs22.x',
      Environment: {
        Variables: { FANFOLD_WORKER_SEND_RATE: '4', FANFOLD_FILE_BUCKETS: 'one-bucket,two-bucket' },
      },
    });
    expect(set.named('SNS::Subscription', 'Alarms')).toMatchObject({
      Endpoint: 'ops@acme.example',
      TopicArn: topic,
    });
    expect(set.named('S3::Bucket', 'StorageBucket').BucketName).toBe('acme-spools');
  });

  it('puts distribute alone in the delivery subnets', () => {
    const set = synthesise(propsFromContext, {
      deliverySubnets: 'subnet-0123456789abcdef1,subnet-0123456789abcdef2',
      deliverySecurityGroups: 'sg-0123456789abcdef0',
    });
    expect(set.all('Lambda::Function').filter(({ Properties }) => Properties.VpcConfig)).toHaveLength(1);
    expect(set.named('Lambda::Function', 'Distribute').VpcConfig).toEqual({
      SubnetIds: ['subnet-0123456789abcdef1', 'subnet-0123456789abcdef2'],
      SecurityGroupIds: ['sg-0123456789abcdef0'],
    });
    expect(JSON.stringify(set.named('IAM::Policy', 'DistributeRole'))).toContain(
      'ec2:CreateNetworkInterface',
    );
    expect(new AwsSolutionsChecks().validateScope(set.stack).violations).toEqual([]);
  });

  it.each([
    { sendRate: 'fast' },
    { sendRate: '0' },
    { maxConcurrency: '1' },
    { senders: '' },
    { mailConfigurationSet: 'our set' },
    { deliverySubnets: 'subnet-0123456789abcdef1' },
    { senders: 'Acme <billing@acme.example>' },
  ])('refuses %o', (context) => {
    expect(() => synthesise(propsFromContext, context)).toThrow(new RegExp(`^${Object.keys(context)} `));
  });
});

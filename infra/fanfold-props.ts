import type { RemovalPolicy } from 'aws-cdk-lib';
import type { ISecurityGroup, ISubnet } from 'aws-cdk-lib/aws-ec2';
import type { Runtime } from 'aws-cdk-lib/aws-lambda';
import type { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';

export interface FanfoldProps {
  /**
   * The addresses and domains that mail may come from, each already verified in SES.
   * @default any identity that the account has verified
   */
  readonly senders?: readonly string[] | undefined;
  /**
   * Recipients a second: the account's SES send rate, or the share of it that is Fanfold's.
   * @default 14
   */
  readonly sendRate?: number | undefined;
  /**
   * An SES configuration set of your own to send under. Give it an event destination that publishes
   * deliveries, bounces, complaints and rejects to the topic in the output `MailEventsTopicArn`.
   * @default the stack makes a set and its destination
   */
  readonly mailConfigurationSet?: string | undefined;
  /**
   * Whether to deploy the API and the console, at a public address that asks for a token.
   * @default true
   */
  readonly api?: boolean | undefined;
  /** Further buckets that `file` deliveries may write to. */
  readonly fileBuckets?: readonly IBucket[] | undefined;
  /** The config folder whose `hooks.ts` is to be bundled into the functions. */
  readonly hooks?: string | undefined;
  /**
   * Private subnets to deliver from, for printers and servers on your own network or a fixed address at a
   * partner's firewall. They need a route to the AWS services too, such as a NAT gateway.
   * @default the public internet only
   */
  readonly deliverySubnets?: readonly ISubnet[] | undefined;
  /** Required with `deliverySubnets`. */
  readonly deliverySecurityGroups?: readonly ISecurityGroup[] | undefined;
  /**
   * Where alarms go.
   * @default a new topic
   */
  readonly alarmTopic?: ITopic | undefined;
  /** An address to subscribe to the alarm topic. SNS asks it to confirm. */
  readonly alarmEmail?: string | undefined;
  /**
   * The name of the bucket that takes uploads.
   * @default a name of its own for each stack
   */
  readonly bucketName?: string | undefined;
  /**
   * After this many days, archived documents and originals move to S3 Glacier Instant Retrieval.
   * @default they stay in S3 Standard
   */
  readonly coldAfterDays?: number | undefined;
  /** @default nodejs24.x */
  readonly runtime?: Runtime | undefined;
  /**
   * How many ingest, split, render and feedback functions may run at once, of each.
   * @default 25
   */
  readonly maxConcurrency?: number | undefined;
  /**
   * The concurrent executions that Lambda allows the account, or the share of them that is Fanfold's.
   * The stages are narrowed to fit, down to 12 functions in all.
   * @default the stages are not narrowed
   */
  readonly lambdaQuota?: number | undefined;
  /** @default three months */
  readonly logRetention?: RetentionDays | undefined;
  /**
   * What becomes of the buckets, the table and the logs when the stack is deleted.
   * @default they are retained
   */
  readonly removalPolicy?: RemovalPolicy | undefined;
}

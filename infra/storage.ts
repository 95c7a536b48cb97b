import { Aws, Duration, Fn, RemovalPolicy } from 'aws-cdk-lib';
import { AttributeType, BillingMode, Table, TableEncryption } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import {
  BlockPublicAccess,
  Bucket,
  BucketEncryption,
  type BucketProps,
  type CfnBucket,
  HttpMethods,
  ObjectOwnership,
  StorageClass,
} from 'aws-cdk-lib/aws-s3';
import type { Queue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import {
  ARCHIVE,
  ARCHIVE_CONTENT,
  INCOMING,
  ORIGINALS,
  OUTPUTS,
  TRANSFERS,
  WORK,
} from '../shared/ports/object-keys.ts';

const PRIVATE: BucketProps = {
  blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
  objectOwnership: ObjectOwnership.BUCKET_OWNER_ENFORCED,
  encryption: BucketEncryption.S3_MANAGED,
  enforceSSL: true,
  minimumTLSVersion: 1.2,
};

export interface StorageProps {
  readonly bucketName: string | undefined;
  readonly coldAfterDays: number | undefined;
  readonly removalPolicy: RemovalPolicy;
}

/** The bucket, its access logs and the table: all that outlives the stack. */
export class Storage extends Construct {
  readonly bucket: Bucket;
  readonly table: Table;
  /** Spelt out, because policies that the bucket waits for cannot refer to the bucket. */
  readonly #bucketArn: string;

  constructor(scope: Construct, id: string, { bucketName, coldAfterDays, removalPolicy }: StorageProps) {
    super(scope, id);
    const stackGuid = Fn.select(2, Fn.split('/', Aws.STACK_ID));
    const name = bucketName ?? `fanfold-${this.node.addr.slice(2, 8)}-${stackGuid}`;
    this.#bucketArn = `arn:${Aws.PARTITION}:s3:::${name}`;
    this.bucket = new Bucket(this, 'Bucket', {
      ...PRIVATE,
      bucketName: name,
      removalPolicy,
      // An upload that is overwritten before ingest reads it is still there as a version.
      versioned: true,
      // For the console's signed addresses. The signature admits a caller; the origin proves nothing.
      cors: [
        {
          allowedOrigins: ['*'],
          allowedMethods: [HttpMethods.GET, HttpMethods.PUT],
          allowedHeaders: ['*'],
          exposedHeaders: ['Accept-Ranges', 'Content-Range', 'Content-Disposition'],
        },
      ],
      lifecycleRules: [
        { abortIncompleteMultipartUploadAfter: Duration.days(7), expiredObjectDeleteMarker: true },
        { prefix: TRANSFERS, expiration: Duration.days(1), noncurrentVersionExpiration: Duration.days(1) },
        // A stage that runs twice writes its objects twice, and what the sweep deletes becomes a version.
        ...[WORK, OUTPUTS, ORIGINALS, ARCHIVE].map((prefix) => ({
          prefix,
          noncurrentVersionExpiration: Duration.days(7),
        })),
        // The coldest class that answers at once, so that no fetch waits for a restore.
        ...(coldAfterDays === undefined
          ? []
          : [ARCHIVE_CONTENT, ORIGINALS].map((prefix) => ({
              prefix,
              transitions: [
                {
                  storageClass: StorageClass.GLACIER_INSTANT_RETRIEVAL,
                  transitionAfter: Duration.days(coldAfterDays),
                },
              ],
            }))),
      ],
    });
    this.#logAccess(removalPolicy);
    this.table = new Table(this, 'Table', {
      partitionKey: { name: 'pk', type: AttributeType.STRING },
      sortKey: { name: 'sk', type: AttributeType.STRING },
      billingMode: BillingMode.PAY_PER_REQUEST,
      encryption: TableEncryption.AWS_MANAGED,
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      deletionProtection: removalPolicy !== RemovalPolicy.DESTROY,
      removalPolicy,
    });
  }

  /** Set on the bucket itself: `addEventNotification` would bring a custom resource. */
  announceUploadsTo(queue: Queue): void {
    const { policyDependable } = queue.addToResourcePolicy(
      this.#allow('s3.amazonaws.com', 'sqs:SendMessage', queue.queueArn),
    );
    // S3 sends a test event as the bucket is made.
    if (policyDependable) this.#cfnBucket.node.addDependency(policyDependable);
    this.#cfnBucket.notificationConfiguration = {
      queueConfigurations: [
        {
          event: 's3:ObjectCreated:*',
          queue: queue.queueArn,
          filter: { s3Key: { rules: [{ name: 'prefix', value: INCOMING }] } },
        },
      ],
    };
  }

  /** By policy, whatever the app's feature flags: without one of them the CDK would use an ACL. */
  #logAccess(removalPolicy: RemovalPolicy): void {
    const logs = new Bucket(this, 'AccessLogs', {
      ...PRIVATE,
      removalPolicy,
      lifecycleRules: [{ expiration: Duration.days(400) }],
    });
    logs.addToResourcePolicy(
      this.#allow('logging.s3.amazonaws.com', 's3:PutObject', logs.arnForObjects('*')),
    );
    this.#cfnBucket.loggingConfiguration = { destinationBucketName: logs.bucketName };
  }

  #allow(service: string, action: string, resource: string): PolicyStatement {
    return new PolicyStatement({
      principals: [new ServicePrincipal(service)],
      actions: [action],
      resources: [resource],
      conditions: {
        ArnLike: { 'aws:SourceArn': this.#bucketArn },
        StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID },
      },
    });
  }

  get #cfnBucket(): CfnBucket {
    return this.bucket.node.defaultChild as CfnBucket;
  }
}

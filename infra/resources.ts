import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { QueueName } from '../shared/ports/queue.ts';
import type { PipelineStage } from './pipeline-stage.ts';

/** What there is to have rights to. */
export interface Resources {
  readonly bucket: IBucket;
  readonly table: ITable;
  readonly stages: Readonly<Record<QueueName, PipelineStage>>;
  readonly secretPrefix: string;
  readonly senders: readonly string[] | undefined;
  readonly fileBuckets: readonly IBucket[];
}

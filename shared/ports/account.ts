import type { QueueName } from './queue.ts';

/** The least that Lambda lets a queue's trigger be limited to. */
export const MIN_STAGE_CONCURRENCY = 2;
/** One for the schedule and one for the API, which no queue feeds. */
export const CONCURRENCY_BESIDE_STAGES = 2;

export interface SendQuota {
  /** Recipients in 24 hours. Infinite where there is no limit. */
  readonly perDay: number;
  readonly perSecond: number;
  readonly sentInLastDay: number;
}

export interface StoredSecret {
  readonly encrypted: boolean;
  /** Its key, if that is not the account's default one. */
  readonly ownKey: string | undefined;
}

/** What an AWS account allows one stack, in the stack's region. A question without a clear answer throws. */
export interface Account {
  /** Recipients a second for each distribute function. */
  readonly workerSendRate: number;
  /** Its secrets are the parameters below this path. */
  readonly secretPrefix: string;
  /** The addresses and domains that its functions may send from, or `*`. An older stack does not say. */
  readonly allowedSenders: readonly string[] | undefined;
  sendQuota(): Promise<SendQuota>;
  sendingEnabled(): Promise<boolean>;
  /** SES's status, such as `Success` or `Pending`, of those addresses and domains that it knows. */
  identities(names: readonly string[]): Promise<ReadonlyMap<string, string>>;
  /** How many functions may run at once, less what others have reserved. */
  functionQuota(): Promise<number>;
  /** How many functions each stage may run at once. */
  stageConcurrency(): Promise<Readonly<Record<QueueName, number>>>;
  /** The stack's secrets by name, without their values. */
  secrets(): Promise<ReadonlyMap<string, StoredSecret>>;
}

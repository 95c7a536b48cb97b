import { setTimeout as sleep } from 'node:timers/promises';
import {
  GetAccountSettingsCommand,
  LambdaClient,
  paginateListEventSourceMappings,
} from '@aws-sdk/client-lambda';
import {
  GetAccountSendingEnabledCommand,
  GetIdentityVerificationAttributesCommand,
  GetSendQuotaCommand,
  SESClient,
} from '@aws-sdk/client-ses';
import { paginateDescribeParameters, SSMClient } from '@aws-sdk/client-ssm';
import type { Account, SendQuota, StoredSecret } from '../account.ts';
import { QUEUE_NAMES, type QueueName } from '../queue.ts';
import { clientConfig } from './client-config.ts';
import { queueSetting, type StackSettings } from './stack-settings.ts';

/** SES answers one such request a second. */
const IDENTITIES_A_REQUEST = 100;
const DEFAULT_KEY = 'alias/aws/ssm';

export class AwsAccount implements Account {
  readonly #settings: StackSettings;
  readonly #ses = new SESClient(clientConfig());
  readonly #lambda = new LambdaClient(clientConfig());
  readonly #ssm = new SSMClient(clientConfig());

  constructor(settings: StackSettings) {
    this.#settings = settings;
  }

  get workerSendRate(): number {
    return Number(given(this.#settings.FANFOLD_WORKER_SEND_RATE, "the stack's send rate"));
  }

  get secretPrefix(): string {
    return given(this.#settings.FANFOLD_SECRET_PREFIX, "where the stack's secrets are");
  }

  get allowedSenders(): string[] | undefined {
    return this.#settings.FANFOLD_SENDERS?.split(',');
  }

  async sendQuota(): Promise<SendQuota> {
    const quota = await this.#ses.send(new GetSendQuotaCommand({}));
    const perDay = given(quota.Max24HourSend, 'the daily quota');
    return {
      perDay: perDay < 0 ? Number.POSITIVE_INFINITY : perDay,
      perSecond: given(quota.MaxSendRate, 'the send rate'),
      sentInLastDay: given(quota.SentLast24Hours, 'how much was sent'),
    };
  }

  async sendingEnabled(): Promise<boolean> {
    const { Enabled } = await this.#ses.send(new GetAccountSendingEnabledCommand({}));
    return given(Enabled, 'whether sending is on');
  }

  async identities(names: readonly string[]): Promise<Map<string, string>> {
    const found = new Map<string, string>();
    for (let at = 0; at < names.length; at += IDENTITIES_A_REQUEST) {
      if (at > 0) await sleep(1000);
      const Identities = names.slice(at, at + IDENTITIES_A_REQUEST);
      const answer = await this.#ses.send(new GetIdentityVerificationAttributesCommand({ Identities }));
      for (const [name, one] of Object.entries(given(answer.VerificationAttributes, 'what is verified')))
        found.set(name, given(one.VerificationStatus, `the status of ${name}`));
    }
    return found;
  }

  async functionQuota(): Promise<number> {
    const { AccountLimit: limit } = await this.#lambda.send(new GetAccountSettingsCommand({}));
    return given(limit?.UnreservedConcurrentExecutions ?? limit?.ConcurrentExecutions, "Lambda's quota");
  }

  /** From the triggers themselves, so that it holds for any version of the stack, and after a change by hand. */
  async stageConcurrency(): Promise<Record<QueueName, number>> {
    const limits = new Map<string, number | undefined>();
    for await (const page of paginateListEventSourceMappings({ client: this.#lambda }, {})) {
      for (const { EventSourceArn = '', ScalingConfig } of page.EventSourceMappings ?? [])
        limits.set(accountAndName(EventSourceArn), ScalingConfig?.MaximumConcurrency);
    }
    const stages = QUEUE_NAMES.map((stage) => {
      const limit = limits.get(accountAndName(this.#settings[queueSetting(stage)] ?? ''));
      return [stage, given(limit, `how many ${stage} functions may run at once`)];
    });
    return Object.fromEntries(stages);
  }

  async secrets(): Promise<Map<string, StoredSecret>> {
    const prefix = this.secretPrefix;
    const input = { ParameterFilters: [{ Key: 'Name', Option: 'BeginsWith', Values: [prefix] }] };
    const found = new Map<string, StoredSecret>();
    for await (const page of paginateDescribeParameters({ client: this.#ssm, pageSize: 50 }, input)) {
      for (const { Name = '', Type, KeyId } of given(page.Parameters, 'which parameters there are')) {
        const stored = {
          encrypted: Type === 'SecureString',
          ownKey: KeyId === DEFAULT_KEY ? undefined : KeyId,
        };
        if (Name.startsWith(prefix)) found.set(Name.slice(prefix.length), stored);
      }
    }
    return found;
  }

  close(): void {
    for (const client of [this.#ses, this.#lambda, this.#ssm]) client.destroy();
  }
}

/** A queue's address and its ARN both end so. */
function accountAndName(queue: string): string {
  return queue.split(/[:/]/).slice(-2).join('/');
}

/** An emulator may answer and leave the figure out. */
function given<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`The answer does not say ${what}`);
  return value;
}

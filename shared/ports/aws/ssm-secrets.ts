import type { SSMClient } from '@aws-sdk/client-ssm';
import { LRUCache } from 'lru-cache';
import { SECRET_NAME } from '../../base/settings/value-schemas.ts';
import type { Secrets } from '../secrets.ts';
import { awsFault } from './aws-fault.ts';
import { clientConfig } from './client-config.ts';

/** Parameter Store answers 40 requests a second, and every document may ask. */
const REMEMBER_MILLISECONDS = 60_000;
const REMEMBERED_SECRETS = 1000;

export class SsmSecrets implements Secrets {
  readonly #prefix: string;
  #client: SSMClient | undefined;
  /** A missing secret is not remembered, so that a release straight after setting it works. */
  readonly #known = new LRUCache<string, string>({
    max: REMEMBERED_SECRETS,
    ttl: REMEMBER_MILLISECONDS,
    fetchMethod: (name) => this.#fetch(name),
  });

  /** `prefix` starts and ends with a slash. */
  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  async get(name: string): Promise<string | undefined> {
    return SECRET_NAME.test(name) ? this.#known.fetch(name) : undefined;
  }

  locate(name: string): string {
    return `the Parameter Store parameter ${this.#prefix}${name}`;
  }

  close(): void {
    this.#client?.destroy();
  }

  async #fetch(name: string): Promise<string | undefined> {
    // Loaded late, because most configurations have no secret.
    const { SSMClient, GetParameterCommand } = await import('@aws-sdk/client-ssm');
    this.#client ??= new SSMClient(clientConfig());
    try {
      const input = { Name: this.#prefix + name, WithDecryption: true };
      return (await this.#client.send(new GetParameterCommand(input))).Parameter?.Value;
    } catch (error) {
      if (awsFault(error).name === 'ParameterNotFound') return undefined;
      throw error;
    }
  }
}

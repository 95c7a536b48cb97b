import { randomBytes } from 'node:crypto';
import { digest } from '../../base/text/digest.ts';
import { Records } from '../../ports/records.ts';
import type { RowKey, Table } from '../../ports/table.ts';
import type { Claims } from './claim-rules.ts';

/** What somebody signed in with. Their rights are worked out from it afresh for each request. */
export type Credential = { readonly token: string } | { readonly claims: Claims };

export const SESSION_SECONDS = 8 * 3600;
const PARTITION = 'sessions';
const MOST_SWEPT = 20;
const SECRET = /^(\d{13})\.[0-9a-f]{64}$/;

/** Browsers' sign-ins, by the hash of their cookie. They sort by expiry, so old ones are easy to find. */
export class Sessions {
  readonly #table: Table;

  constructor(table: Table) {
    this.#table = table;
  }

  /** Returns the value of the cookie. */
  async open(credential: Credential): Promise<string> {
    const secret = `${Date.now() + SESSION_SECONDS * 1000}.${randomBytes(32).toString('hex')}`;
    await new Records<Credential>(this.#table).create(keyOf(secret), credential);
    let swept = 0;
    for await (const row of this.#table.query(PARTITION, { to: `${Date.now()}`, pageSize: MOST_SWEPT })) {
      await this.#table.delete({ partition: row.partition, sort: row.sort });
      if (++swept === MOST_SWEPT) break;
    }
    return secret;
  }

  async find(secret: string): Promise<Credential | undefined> {
    const isCurrent = Number(SECRET.exec(secret)?.[1]) > Date.now();
    return isCurrent ? new Records<Credential>(this.#table).get(keyOf(secret)) : undefined;
  }

  close(secret: string): Promise<void> {
    return this.#table.delete(keyOf(secret));
  }
}

function keyOf(secret: string): RowKey {
  return { partition: PARTITION, sort: `${secret.slice(0, 13)}#${digest(secret)}` };
}

import { randomBytes, timingSafeEqual } from 'node:crypto';
import { UsageError } from '../../base/faults/usage-error.ts';
import { digest } from '../../base/text/digest.ts';
import { Records } from '../../ports/records.ts';
import type { RowKey, Table } from '../../ports/table.ts';
import type { Rights } from './principal.ts';

export interface TokenRequest extends Rights {
  readonly name: string;
  readonly expires?: string | undefined;
  readonly createdBy?: string | undefined;
}

export interface ApiToken extends TokenRequest {
  readonly id: string;
  readonly created: string;
  readonly revoked?: string | undefined;
}

interface StoredToken {
  readonly token: ApiToken;
  /** The secret is 256 random bits, so a slow hash would add nothing. */
  readonly sha256: string;
}

export const TOKEN_PREFIX = 'fanfold_';
const TOKEN = /^fanfold_([0-9a-f]{12})_[0-9a-f]{64}$/;
const PARTITION = 'tokens';
const keyOf = (id: string): RowKey => ({ partition: PARTITION, sort: id });

export function isLive({ revoked, expires }: ApiToken): boolean {
  return revoked === undefined && (expires === undefined || Date.parse(expires) > Date.now());
}

/** Tokens for programs and people. Only their hashes are kept. */
export class ApiTokens {
  readonly #records: Records<StoredToken>;

  constructor(table: Table) {
    this.#records = new Records(table);
  }

  /** This is the only time that the secret is known. */
  async create(request: TokenRequest): Promise<{ readonly token: ApiToken; readonly secret: string }> {
    const id = randomBytes(6).toString('hex');
    const secret = `${TOKEN_PREFIX}${id}_${randomBytes(32).toString('hex')}`;
    const token = { ...request, id, created: new Date().toISOString() };
    const isNew = await this.#records.create(keyOf(id), { token, sha256: digest(secret) });
    return isNew ? { token, secret } : this.create(request);
  }

  /** The token with this secret, unless it has expired or been revoked. */
  async verify(secret: string): Promise<ApiToken | undefined> {
    const id = TOKEN.exec(secret)?.[1];
    const stored = id === undefined ? undefined : await this.#records.get(keyOf(id));
    const fits = stored && timingSafeEqual(Buffer.from(stored.sha256), Buffer.from(digest(secret)));
    return fits && isLive(stored.token) ? stored.token : undefined;
  }

  async get(id: string): Promise<ApiToken | undefined> {
    return /^[0-9a-f]{12}$/.test(id) ? (await this.#records.get(keyOf(id)))?.token : undefined;
  }

  /** Oldest first, revoked ones too. */
  async list(): Promise<ApiToken[]> {
    const tokens: ApiToken[] = [];
    for await (const { token } of this.#records.query(PARTITION)) tokens.push(token);
    return tokens.sort((a, b) => a.created.localeCompare(b.created));
  }

  async revoke(id: string): Promise<ApiToken> {
    const token = await this.get(id);
    if (!token)
      throw new UsageError('There is no token with this id. The list of tokens shows their ids.', {
        code: 'not-found',
      });
    const revoked = { ...token, revoked: token.revoked ?? new Date().toISOString() };
    await this.#records.change(keyOf(id), (stored) => stored && { ...stored, token: revoked });
    return revoked;
  }
}

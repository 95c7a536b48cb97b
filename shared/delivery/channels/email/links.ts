import { randomBytes } from 'node:crypto';
import { digest } from '../../../base/text/digest.ts';
import type { Home } from '../../../ports/home.ts';
import { Records } from '../../../ports/records.ts';
import type { RowKey } from '../../../ports/table.ts';

/** What a link leads to: an object of the home's store, and the name to save it under. */
export interface LinkedFile {
  readonly key: string;
  readonly size: number;
  readonly contentType: string;
  readonly name: string;
}

interface Link extends LinkedFile {
  /** In epoch milliseconds. */
  readonly expires: number;
}

export const LINK_PATH = '/api/links/';
const TOKEN_BYTES = 24;
/** As long as a real one, for measuring a message. */
export const BLANK_TOKEN: string = '00'.repeat(TOKEN_BYTES);

/** Only the digest is stored, so whoever reads the table learns no link. */
const keyOf = (token: string): RowKey => ({ partition: `link#${digest(token)}`, sort: 'link' });

/** Returns the token. It is hex, because mail programs take a final - or _ for punctuation. */
export async function createLink(home: Home, file: LinkedFile, expires: number): Promise<string> {
  const token = randomBytes(TOKEN_BYTES).toString('hex');
  await new Records<Link>(home.table).create(keyOf(token), { ...file, expires });
  return token;
}

export async function resolveLink(home: Home, token: string): Promise<LinkedFile | 'expired' | undefined> {
  const link = await new Records<Link>(home.table).get(keyOf(token));
  if (!link) return undefined;
  const { expires, ...file } = link;
  return expires > Date.now() ? file : 'expired';
}

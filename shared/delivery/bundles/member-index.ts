import { randomUUID } from 'node:crypto';
import { Records } from '../../ports/records.ts';
import type { Table } from '../../ports/table.ts';
import type { BatchRef } from '../jobs/batch-store.ts';

/**
 * Says that a batch has members waiting in a scope. It is written after them and never reused, so a closing
 * may remove the entries that it has read without losing a member that joins meanwhile.
 */
export interface MemberEntry extends BatchRef {
  readonly sort: string;
  readonly at: string;
}

const partitionOf = (scope: string): string => `members#${scope}`;

export async function noteMembers(table: Table, scope: string, { job, batch }: BatchRef): Promise<void> {
  const at = new Date().toISOString();
  const sort = `${at}#${randomUUID()}`;
  await new Records<MemberEntry>(table).create(
    { partition: partitionOf(scope), sort },
    { job, batch, at, sort },
  );
}

/** Oldest first. */
export function memberEntries(table: Table, scope: string, cutOff?: string): AsyncIterable<MemberEntry> {
  return new Records<MemberEntry>(table).query(
    partitionOf(scope),
    cutOff ? { to: `${cutOff}$` } : { pageSize: 10 },
  );
}

export async function oldestEntry(table: Table, scope: string): Promise<MemberEntry | undefined> {
  for await (const entry of memberEntries(table, scope)) return entry;
  return undefined;
}

export function removeEntry(table: Table, scope: string, { sort }: MemberEntry): Promise<void> {
  return table.delete({ partition: partitionOf(scope), sort });
}

import { randomUUID } from 'node:crypto';
import { shortened } from '../../ports/audit-trail.ts';
import { Records } from '../../ports/records.ts';
import type { Table } from '../../ports/table.ts';

/** What leaves no document behind to carry it in its history. */
export interface ArchiveEvent {
  readonly at: string;
  readonly event: 'rejected' | 'removed';
  readonly type: string;
  readonly id?: string | undefined;
  readonly detail: string;
  readonly by?: string | undefined;
}

const PARTITION = 'archive-log';

export async function logEvent(table: Table, event: Omit<ArchiveEvent, 'at'>): Promise<void> {
  const at = new Date().toISOString();
  const key = { partition: PARTITION, sort: `${at}#${event.id ?? randomUUID()}` };
  await new Records<ArchiveEvent>(table).putAll([[key, { ...event, at, detail: shortened(event.detail) }]]);
}

/** Newest first. */
export function archiveLog(table: Table): AsyncIterable<ArchiveEvent> {
  return new Records<ArchiveEvent>(table).query(PARTITION, { descending: true, pageSize: 100 });
}

import { randomBytes } from 'node:crypto';
import { shortened } from '../../ports/audit-trail.ts';
import { Records } from '../../ports/records.ts';
import type { Table } from '../../ports/table.ts';

/** `started`: a change whose end was never recorded. `refused`: the request itself was wrong. */
export const ACCESS_OUTCOMES = ['done', 'denied', 'refused', 'failed', 'started'] as const;

export interface AccessEntry {
  /** Unique, and in order of time. */
  readonly id: string;
  readonly at: string;
  /** Absent when the caller is not known. */
  readonly by?: string | undefined;
  readonly action: string;
  readonly outcome: (typeof ACCESS_OUTCOMES)[number];
  /** What was asked for: the method, the path and the query. */
  readonly request?: string | undefined;
  readonly status?: number | undefined;
  readonly address?: string | undefined;
  readonly detail?: string | undefined;
}

export interface AccessSearch {
  /** Any part of the name, in any case. */
  readonly by?: string | undefined;
  /** An action, or its start, such as `job.` */
  readonly action?: string | undefined;
  readonly outcome?: AccessEntry['outcome'] | undefined;
  /** Any part of the request or the detail, such as a job's id. */
  readonly text?: string | undefined;
  readonly since?: string | undefined;
  readonly until?: string | undefined;
  readonly cursor?: string | undefined;
  readonly limit: number;
}

/** A search that has read so many entries answers with what it has, and a cursor. */
const MOST_READ = 20_000;
const DAYS = 'access-log';
const dayPartition = (day: string): string => `${DAYS}#${day}`;
let sequence = 0;

export function newAccessEntry(): Pick<AccessEntry, 'id' | 'at'> {
  const at = new Date().toISOString();
  const order = (sequence++ % 0x10000).toString(16).padStart(4, '0');
  return { at, id: `${at}_${order}${randomBytes(4).toString('hex')}` };
}

/** Who read, searched or changed what, and who was turned away. One partition a day. */
export class AccessLog {
  readonly #entries: Records<AccessEntry>;
  readonly #days: Records<{ readonly day: string }>;
  #listedDay = '';

  constructor(table: Table) {
    this.#entries = new Records(table);
    this.#days = new Records(table);
  }

  /** Writing the same id again replaces the entry. */
  async write(entry: AccessEntry): Promise<void> {
    const day = entry.at.slice(0, 10);
    if (day !== this.#listedDay) await this.#days.create({ partition: DAYS, sort: day }, { day });
    this.#listedDay = day;
    const { request, detail } = entry;
    const kept = { ...entry, request: request && shortened(request), detail: detail && shortened(detail) };
    await this.#entries.putAll([[{ partition: dayPartition(day), sort: entry.id }, kept]]);
  }

  /** Newest first. */
  async search(search: AccessSearch): Promise<{ entries: AccessEntry[]; cursor?: string }> {
    const { since: from, until, cursor } = search;
    const to = cursor ?? (until && `${until}~`);
    const entries: AccessEntry[] = [];
    if (from && to && from > to) return { entries };
    const days = { from: from?.slice(0, 10), to: to?.slice(0, 10), descending: true };
    let read = 0;
    for await (const { day } of this.#days.query(DAYS, days)) {
      const range = { from, to, descending: true, pageSize: 500 };
      for await (const entry of this.#entries.query(dayPartition(day), range)) {
        if (entry.id === cursor) continue;
        if (fits(entry, search)) entries.push(entry);
        if (entries.length === search.limit || ++read === MOST_READ) return { entries, cursor: entry.id };
      }
    }
    return { entries };
  }
}

function fits(entry: AccessEntry, { by, action, outcome, text }: AccessSearch): boolean {
  const holds = (whole = '', part = ''): boolean => whole.toLowerCase().includes(part.toLowerCase());
  return (
    holds(entry.by, by) &&
    entry.action.startsWith(action ?? '') &&
    entry.outcome === (outcome ?? entry.outcome) &&
    holds(`${entry.request ?? ''} ${entry.detail ?? ''}`, text)
  );
}

import { UsageError } from '../../base/faults/usage-error.ts';
import { readTime } from '../../base/text/read-time.ts';
import { positionOf } from '../../delivery/archive/archived-document.ts';
import type { KeyCondition } from '../../delivery/archive/keys/conditions.ts';
import type { Reach } from '../../delivery/archive/reach.ts';
import { readCatalog } from '../../delivery/archive/search/index-rows.ts';
import { type ArchiveQuery, cursorAt } from '../../delivery/archive/search/query.ts';
import { entryOf, JOB_LOG_TYPE, type JobLogEntry } from '../../delivery/job-logs/archived-job-log.ts';
import type { Home } from '../../ports/home.ts';
import { compileCodeTest } from '../../split/job-logs/codes.ts';
import { DEFAULT_PAGE, MAX_PAGE, searchArchive } from '../archive/search/search.ts';

const NAMES = ['name', 'id', 'group', 'net', 'run', 'label', 'user', 'system'] as const;

/** All that is given must hold. Names may have `*` and `?`. */
export interface JobLogFilter extends Partial<Record<(typeof NAMES)[number], string | undefined>> {
  /** `S0C7`, `SX37`, `>4`, `<>C0000`. */
  readonly code?: string | undefined;
  readonly failed?: boolean | undefined;
  /** Failed, and not yet checked. */
  readonly unchecked?: boolean | undefined;
  /** A day or time by the host's clock, for the job's start; or a period such as `12h`, for its arrival. */
  readonly since?: string | undefined;
  readonly until?: string | undefined;
  /** `since` and `until` are for the job's end. */
  readonly byEnd?: boolean | undefined;
  readonly limit?: number | undefined;
  /** A page's `next`. */
  readonly after?: string | undefined;
}

export interface JobLogPage {
  /** The latest to arrive first. */
  readonly jobLogs: readonly JobLogEntry[];
  /** A page may be short, even empty, and still have a next one. */
  readonly next?: string | undefined;
}

/** A test of codes that no index serves reads this many pages of this size, then lets the caller go on. */
const SIEVE = { pages: 20, size: 100 };

/** Throws `UsageError`, naming what is wrong with the filter. */
export async function listJobLogs(home: Home, reach: Reach, filter: JobLogFilter = {}): Promise<JobLogPage> {
  const { limit = DEFAULT_PAGE } = filter;
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_PAGE)
    throw new UsageError(`"limit" must be a whole number from 1 to ${MAX_PAGE}.`);
  const code = filter.code === undefined ? undefined : compileCodeTest(filter.code);
  const query = queryOf(filter, code?.pattern);
  // The archive takes a key that no document has for a slip. Here it only means that no job had a label yet.
  const known = (await readCatalog(home.table)).get(JOB_LOG_TYPE) ?? [];
  if (Object.keys(query.keys ?? {}).some((key) => !known.includes(key))) return { jobLogs: [] };

  const jobLogs: JobLogEntry[] = [];
  const sieved = code !== undefined && code.pattern === undefined;
  let { after } = filter;
  for (let round = 0; round < (sieved ? SIEVE.pages : 1); round++) {
    const { documents, next } = await searchArchive(home, reach, {
      ...query,
      after,
      limit: sieved ? SIEVE.size : limit,
    });
    for (const document of documents) {
      const entry = entryOf(document);
      if (code && !code.holds(entry.code)) continue;
      if (jobLogs.push(entry) === limit && document !== documents.at(-1))
        return { jobLogs, next: cursorAt(positionOf(document)) };
    }
    after = next;
    if (!after || jobLogs.length === limit) break;
  }
  return { jobLogs, next: after };
}

/** Every match, whatever `limit` says. */
export async function* allJobLogs(
  home: Home,
  reach: Reach,
  filter: JobLogFilter = {},
): AsyncGenerator<JobLogEntry> {
  let { after } = filter;
  do {
    const page = await listJobLogs(home, reach, { ...filter, limit: SIEVE.size, after });
    yield* page.jobLogs;
    after = page.next;
  } while (after);
}

function queryOf(filter: JobLogFilter, code: string | undefined): ArchiveQuery {
  const keys: Record<string, KeyCondition> = {};
  for (const [name, value] of [...NAMES.map((key) => [key, filter[key]]), ['code', code]])
    if (name && value) keys[name] = /[*?]/.test(value) ? { pattern: value } : value;
  if (filter.failed !== undefined) keys.failed = `${filter.failed}`;
  if (filter.unchecked) keys.checked = 'false';
  const [since, until] = [boundOf('since', filter.since), boundOf('until', filter.until)];
  if (since.clock && until.clock && since.clock > until.clock)
    throw new UsageError('"until" is before "since".');
  if (since.clock || until.clock)
    keys[filter.byEnd ? 'end' : 'start'] = { from: since.clock, to: until.clock };
  return { types: [JOB_LOG_TYPE], keys, since: since.arrival, until: until.arrival };
}

/** The host's clock has no zone, so a period back from now can be measured only against arrivals. */
function boundOf(end: 'since' | 'until', text: string | undefined): { clock?: string; arrival?: string } {
  if (text === undefined) return {};
  if (/^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d)?)?$/.test(text)) {
    const rest = end === 'since' ? '0000-00-00T00:00:00' : '0000-00-00T23:59:59';
    const clock = text.replace(' ', 'T') + rest.slice(text.length);
    if (new Date(`${clock}Z`).toJSON()?.startsWith(clock)) return { clock };
  }
  const arrival = /^\d+[a-z]$/.test(text) ? readTime(text) : undefined;
  if (arrival) return { arrival };
  throw new UsageError(
    `"${end}" is "${text.slice(0, 40)}". Write a day, a time or a period: 2027-03-31, 2027-03-31T22:00 or 12h.`,
  );
}

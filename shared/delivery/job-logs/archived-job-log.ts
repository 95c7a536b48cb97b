import type { ShownJobLog } from '../../output/job-logs/front-pages.ts';
import { isNotable } from '../../split/job-logs/summary.ts';
import type { ArchivedDocument, Keys } from '../archive/archived-document.ts';

/** The archive's document type for job logs. Grants on it are by the key `group`. */
export const JOB_LOG_TYPE = 'joblog';

/** Leaves room below the archive's limit. */
const MAX_DETAILS_BYTES = 90_000;

/** What not every log says. */
const OPTIONAL_KEYS = ['run', 'label', 'user', 'system', 'start', 'end'] as const;
type OptionalKeys = { readonly [Key in (typeof OPTIONAL_KEYS)[number]]?: string | undefined };

export interface JobLogDetails {
  readonly jobLog: ShownJobLog;
  /** The first person to look at it. */
  readonly checked?: { readonly by?: string | undefined; readonly at: string };
}

/** A job log in a list. Its values are the document's keys, so they follow a correction. */
export interface JobLogEntry extends OptionalKeys {
  /** The archive's id. */
  readonly document: string;
  readonly name: string;
  readonly id: string;
  readonly code: string;
  readonly failed: boolean;
  readonly group: string;
  readonly net: string;
  readonly storedAt: string;
  readonly checked?: JobLogDetails['checked'];
}

export function jobLogKeys(log: ShownJobLog): Keys {
  const { name, id, code, failed, group, net } = log;
  // Only failures are indexed as unchecked, so that listing them reads nothing else.
  const checked = failed ? 'false' : '';
  const optional = Object.fromEntries(OPTIONAL_KEYS.map((key) => [key, log[key] ?? '']));
  return { name, id, code, failed: `${failed}`, checked, group, net, ...optional };
}

/** Where the facts are too large, routine messages go first, then the middle of the longer list. */
export function jobLogDetails(log: ShownJobLog): JobLogDetails {
  const fits = (one: ShownJobLog): boolean => Buffer.byteLength(JSON.stringify(one)) <= MAX_DETAILS_BYTES;
  const ends = <Item>(list: readonly Item[]): Item[] =>
    list.toSpliced(list.length >> 2, Math.ceil(list.length / 2));
  let jobLog = fits(log) ? log : { ...log, messages: log.messages.filter(isNotable) };
  while (!fits(jobLog)) {
    const { messages, dataSets } = jobLog;
    if (messages.length + dataSets.length === 0) break;
    jobLog =
      messages.length > dataSets.length / 2
        ? { ...jobLog, messages: ends(messages) }
        : { ...jobLog, dataSets: ends(dataSets) };
  }
  return { jobLog };
}

/** A file that was uploaded under the type has no facts. */
export function detailsOf({ details }: ArchivedDocument): Partial<JobLogDetails> {
  return (details ?? {}) as Partial<JobLogDetails>;
}

export function entryOf(document: ArchivedDocument): JobLogEntry {
  const { name = document.name, id = '', code = 'NONE', group = '', net = '', failed } = document.keys;
  const optional = Object.fromEntries(OPTIONAL_KEYS.map((key) => [key, document.keys[key]]));
  const { storedAt } = document;
  const { checked } = detailsOf(document);
  return {
    document: document.id,
    name,
    id,
    code,
    failed: failed === 'true',
    group,
    net,
    ...optional,
    storedAt,
    checked,
  };
}

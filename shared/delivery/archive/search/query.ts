import { UsageError } from '../../../base/faults/usage-error.ts';
import { dayIn } from '../../../base/settings/time-zone.ts';
import { suggestion } from '../../../base/text/closest.ts';
import type { Table } from '../../../ports/table.ts';
import { MAX_KEYS } from '../archive-settings.ts';
import { compileKeyTest, type KeyCondition, type KeyTest } from '../keys/conditions.ts';
import { type ArchiveRules, typeNamed } from '../keys/key-values.ts';
import type { Reach, TypeGrant } from '../reach.ts';
import { readCatalog } from './index-rows.ts';
import type { TypeSearch, Window } from './walk-index.ts';

/** Everything that is given must hold. */
export interface ArchiveQuery {
  readonly types?: readonly string[] | undefined;
  readonly keys?: Readonly<Record<string, KeyCondition>> | undefined;
  /** An exact value, in whichever key. */
  readonly value?: string | undefined;
  /** When it was stored: an instant, or a day in the configured time zone. Inclusive. */
  readonly since?: string | undefined;
  readonly until?: string | undefined;
  /** The job that archived it. */
  readonly job?: string | undefined;
  /** Part of its description or name. */
  readonly description?: string | undefined;
  /** Earlier versions too. */
  readonly superseded?: boolean | undefined;
  /** Only those under legal hold. */
  readonly held?: boolean | undefined;
  readonly limit?: number | undefined;
  /** A page's `next`. */
  readonly after?: string | undefined;
}

/** The types within reach, stored or declared, with the names of their keys. */
export async function knownTypes(
  table: Table,
  rules: ArchiveRules,
  reach: Reach,
): Promise<Map<string, string[]>> {
  const types = await readCatalog(table);
  for (const type of Object.keys(rules.archive?.types ?? {}))
    types.set(type, [
      ...new Set([...Object.keys(typeNamed(rules, type).keys ?? {}), ...(types.get(type) ?? [])]),
    ]);
  return new Map(
    [...types].filter(([type]) => reach === 'all' || reach.some((grant) => grant.type === type)),
  );
}

export async function typeSearchesFor(
  table: Table,
  rules: ArchiveRules,
  reach: Reach,
  query: ArchiveQuery,
): Promise<TypeSearch[]> {
  const known = await knownTypes(table, rules, reach);
  const conditions = Object.entries(query.keys ?? {});
  if (conditions.length > MAX_KEYS) throw new UsageError(`A search takes at most ${MAX_KEYS} keys.`);
  if (query.job !== undefined && !/^[\w-]{1,100}$/.test(query.job))
    throw new UsageError('"job" is not a job\'s id.');
  // A type that is unknown or out of reach just has no documents.
  const types = [...known].filter(([type]) => query.types?.includes(type) ?? true);
  const names = [...new Set(types.flatMap(([, keys]) => keys))];
  const [stray] = conditions.find(([name]) => !names.includes(name)) ?? [];
  if (stray !== undefined && types.length > 0)
    throw new UsageError(`No document that was searched has a key "${stray}". ${suggestion(stray, names)}`);

  const faults: unknown[] = [];
  const searches = types.flatMap(([type, keys]): TypeSearch[] => {
    if (conditions.some(([name]) => !keys.includes(name))) return [];
    try {
      const tests = conditions.map(([name, wanted]) => compileKeyTest(rules, type, name, wanted));
      if (query.value !== undefined) tests.push(inAnyKey(rules, type, keys, query.value));
      const grants: readonly TypeGrant[] =
        reach === 'all' ? [{ type }] : reach.filter((grant) => grant.type === type);
      return grants.map((grant) => ({ type, job: query.job, tests: [...tests, ...grantTests(grant)] }));
    } catch (error) {
      // "ABC" is no value for one type's number, but may be one for another type's text.
      faults.push(error);
      return [];
    }
  });
  if (searches.length === 0 && faults.length > 0) throw faults[0];
  return searches;
}

function grantTests({ type, keys = {}, patterns = {} }: TypeGrant): KeyTest[] {
  return [
    ...Object.entries(keys).map(([name, anyOf]) => compileKeyTest({}, type, name, { anyOf })),
    ...Object.entries(patterns).map(([name, pattern]) => compileKeyTest({}, type, name, { pattern })),
  ];
}

function inAnyKey(rules: ArchiveRules, type: string, names: readonly string[], value: string): KeyTest {
  const tests = names.map((name) => {
    try {
      return compileKeyTest(rules, type, name, value);
    } catch {
      return compileKeyTest({}, type, name, value);
    }
  });
  return {
    holds: (keys) => tests.some((test) => test.holds(keys)),
    exact: tests.flatMap(({ exact = [] }) => exact),
  };
}

export function windowOf(
  { since, until, after }: ArchiveQuery,
  timeZone?: string,
): Omit<Window, 'firstRows'> {
  const from = since === undefined ? '' : instantOf('since', since, timeZone);
  const before = until === undefined ? '~' : `${instantOf('until', until, timeZone)}~`;
  if (from > before) throw new UsageError('"until" is before "since".');
  if (after === undefined) return { from, before };
  const cursor = Buffer.from(after, 'base64url').toString();
  if (!/^[\dTZ:.-]{24}#[0-9a-f]{24}$/.test(cursor))
    throw new UsageError('"after" is not the "next" of a page. Start the search again without it.');
  return cursor < before ? { from, before: cursor } : { from, before };
}

const QUARTER_HOUR = 900_000;
const DAY = 86_400_000;

/** A day's first or last instant. */
function instantOf(end: 'since' | 'until', text: string, timeZone: string | undefined): string {
  const [, day, clock, zone] =
    /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const midnight = Date.parse(day ?? '');
  const time = clock ? Date.parse(zone ? text : `${text}Z`) : midnight;
  if (
    Number.isNaN(time + midnight) ||
    !new Date(midnight).toISOString().startsWith(day ?? '') ||
    text < '1000' ||
    text > '9999'
  )
    throw new UsageError(
      `"${end}" is "${text.slice(0, 40)}". Write a day or a time, such as 2027-03-31 or 2027-03-31T14:00Z.`,
    );
  if (clock) return new Date(time).toISOString();
  // Every zone's days begin on a quarter of an hour.
  const wanted = new Date(end === 'since' ? midnight : midnight + DAY).toISOString().slice(0, 10);
  let start = Date.parse(wanted) - DAY;
  while (dayIn(timeZone, new Date(start).toISOString()) < wanted) start += QUARTER_HOUR;
  return new Date(end === 'since' ? start : start - 1).toISOString();
}

export const cursorAt = (position: string): string => Buffer.from(position).toString('base64url');

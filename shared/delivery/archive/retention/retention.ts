import { LRUCache } from 'lru-cache';
import type { Table } from '../../../ports/table.ts';
import { type ArchivedDocument, own, positionOf } from '../archived-document.ts';
import { compileKeyTest } from '../keys/conditions.ts';
import { type ArchiveRules, folded, typeNamed } from '../keys/key-values.ts';
import { readPage } from '../search/read-page.ts';
import { ALL_TIME } from '../search/walk-index.ts';
import { whenTests } from './keep-conditions.ts';

/** One type's `keep`, as of one moment. */
export interface Retention {
  /** Nothing stored at or after this instant can go. Blank: nothing at all can. */
  readonly horizon: string;
  /** Why the document may go, or nothing while it must stay. It takes no notice of legal holds. */
  expiry(document: ArchivedDocument): Promise<string | undefined>;
}

const DAY_MILLISECONDS = 86_400_000;

/** The instant that lies this period before `now`. Blank for ever. */
export function periodStart(period: string | undefined, now: string): string {
  const count = Number.parseInt(period ?? '', 10);
  if (!period || !count) return '';
  const start = new Date(now);
  if (!period.endsWith('y'))
    return new Date(
      start.getTime() - count * (period.endsWith('w') ? 7 : 1) * DAY_MILLISECONDS,
    ).toISOString();
  const month = start.getUTCMonth();
  start.setUTCFullYear(start.getUTCFullYear() - count);
  // 29 February has run over into March, which would end a period a day early.
  if (start.getUTCMonth() !== month) start.setUTCDate(0);
  return start.toISOString();
}

export function compileRetention(table: Table, rules: ArchiveRules, type: string, now: string): Retention {
  const keep = (typeNamed(rules, type).keep ?? []).map((rule) => ({
    ...rule,
    tests: whenTests(rules, type, rule),
    horizon: rule.for === undefined ? now : periodStart(rule.for, now),
  }));
  type Rule = (typeof keep)[number];
  const ruleFor = ({ keys }: ArchivedDocument): Rule | undefined =>
    keep.find(({ tests }) => tests.every((test) => test.holds(keys)));
  const seriesOf = (rule: Rule, { keys }: ArchivedDocument): string =>
    JSON.stringify([keep.indexOf(rule), ...(rule.per ?? []).map((name) => folded(own(keys, name) ?? ''))]);
  const floors = new LRUCache<string, Promise<string>>({ max: 10_000 });

  /** The position of the last of the series' newest. Blank if it has no more than those. */
  async function floorOf(rule: Rule, newest: number, document: ArchivedDocument): Promise<string> {
    const same = (rule.per ?? []).flatMap((name) => {
      const value = own(document.keys, name);
      return value === undefined ? [] : [compileKeyTest({}, type, name, value)];
    });
    const series = seriesOf(rule, document);
    const counts = (other: ArchivedDocument): boolean =>
      !other.supersededBy && ruleFor(other) === rule && seriesOf(rule, other) === series;
    const { documents } = await readPage(
      table,
      [{ type, tests: [...rule.tests, ...same] }],
      ALL_TIME,
      newest,
      counts,
    );
    const last = documents[newest - 1];
    return last ? positionOf(last) : '';
  }

  return {
    horizon:
      keep
        .map(({ horizon }) => horizon)
        .sort()
        .at(-1) ?? '',
    async expiry(document) {
      const rule = ruleFor(document);
      if (!rule || document.storedAt >= rule.horizon) return undefined;
      const age = rule.for && `older than ${rule.for}`;
      if (rule.newest === undefined) return age;
      const series = seriesOf(rule, document);
      const floor = floors.get(series) ?? floorOf(rule, rule.newest, document);
      floors.set(series, floor);
      if (positionOf(document) >= (await floor)) return undefined;
      return [age, `not among the newest ${rule.newest}`].filter(Boolean).join(' and ');
    },
  };
}

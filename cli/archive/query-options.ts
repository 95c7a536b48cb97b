import { type Command, InvalidArgumentError } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { type Span, spanSchema } from '../../shared/base/settings/value-schemas.ts';
import type { Keys } from '../../shared/delivery/archive/archived-document.ts';
import { parseCondition } from '../../shared/delivery/archive/keys/conditions.ts';
import type { ArchiveQuery } from '../../shared/delivery/archive/search/query.ts';
import type { HomeOptions } from '../options/home-options.ts';
import { parseTime, repeatable } from '../options/option-values.ts';

export interface QueryOptions extends HomeOptions {
  readonly type?: string[];
  readonly since?: string;
  readonly until?: string;
  readonly job?: string;
  readonly description?: string;
  readonly superseded?: boolean;
  readonly held?: boolean;
}

export const TERMS_HELP =
  'KEY=VALUE, KEY=PREFIX*, KEY=FROM..TO, KEY=A|B, or a bare value to look for in every key';

export function addQueryOptions(command: Command): Command {
  return command
    .option('--type <type>', 'only documents of this type; repeatable', repeatable)
    .option('--since <time>', 'only those stored since a day (2027-01-31) or for so long (2h, 7d)', parseTime)
    .option('--until <time>', 'only those stored up to then', parseTime)
    .option('--job <id>', 'only those that this job archived')
    .option('--description <text>', 'only those with this in their description or name')
    .option('--superseded', 'earlier versions too')
    .option('--held', 'only those under legal hold');
}

export function queryFrom(terms: readonly string[], options: QueryOptions): ArchiveQuery {
  const { type: types, since, until, job, description, superseded, held } = options;
  const [value, another] = terms.filter((term) => !term.includes('='));
  if (another !== undefined)
    throw new UsageError(`Give one bare value at most. Write the others as KEY=${another}.`);
  const pairs = Object.entries(keysFrom(terms.filter((term) => term.includes('='))));
  const keys = Object.fromEntries(pairs.map(([name, text]) => [name, parseCondition(text)]));
  return { types, keys, value, since, until, job, description, superseded, held };
}

export function keysFrom(pairs: readonly string[] = []): Keys {
  const keys = new Map<string, string>();
  for (const pair of pairs) {
    const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new UsageError(`"${pair}" is not a key and its value. Write KEY=VALUE.`);
    if (keys.has(name)) throw new UsageError(`The key "${name}" is given twice.`);
    keys.set(name, value);
  }
  return Object.fromEntries(keys);
}

export function parsePages(text: string): Span {
  const { data } = spanSchema.safeParse(text);
  if (data) return data;
  throw new InvalidArgumentError('Write 3, 3-5 or 3-, from 1.');
}

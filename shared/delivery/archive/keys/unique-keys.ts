import { setTimeout as sleep } from 'node:timers/promises';
import type { Home } from '../../../ports/home.ts';
import { Records } from '../../../ports/records.ts';
import type { RowKey } from '../../../ports/table.ts';
import { ArchiveConflict } from '../archive-faults.ts';
import { type ArchivedDocument, own } from '../archived-document.ts';
import { readPage } from '../search/read-page.ts';
import { ALL_TIME } from '../search/walk-index.ts';
import { compileKeyTest } from './conditions.ts';
import { folded } from './key-values.ts';

type Claimant = Pick<ArchivedDocument, 'id' | 'type' | 'keys'>;

/** A current document that has the same value in a unique key. */
export interface Rival {
  readonly key: string;
  readonly document: ArchivedDocument;
}

interface Lock {
  readonly worker: string;
  readonly until: number;
}

const LOCK_MILLISECONDS = 5 * 60_000;
const WAITS = [5, 10, 20, 50, 100, 200, 500, 1000, 2000, 4000];

export function repeatFault(
  { type, keys }: Claimant,
  { key, document }: Rival,
  advice: string,
): ArchiveConflict {
  return new ArchiveConflict(
    `The archive already has the ${type} with ${key} "${keys[key]}": ${document.id}. ${advice}`,
  );
}

/** Runs `work` while nobody else can take these values. The index says who has them, so only the lock is extra. */
export async function withRivals<Result>(
  home: Home,
  { id, type, keys }: Claimant,
  unique: readonly string[],
  work: (rivals: readonly Rival[]) => Promise<Result>,
): Promise<Result> {
  const locks: RowKey[] = [];
  const rivals = new Map<string, Rival>();
  try {
    // In one order, so that two writers never wait for each other.
    for (const key of unique.toSorted()) {
      const value = own(keys, key);
      if (value === undefined) continue;
      locks.push(
        await lock(home, { partition: `archive-lock#${type}#${key}#${folded(value)}`, sort: 'lock' }),
      );
      const searches = [{ type, tests: [compileKeyTest({}, type, key, value)] }];
      const page = await readPage(
        home.table,
        searches,
        ALL_TIME,
        100,
        (other) => other.id !== id && !other.supersededBy,
      );
      for (const document of page.documents) rivals.set(document.id, { key, document });
    }
    return await work([...rivals.values()]);
  } finally {
    await Promise.all(locks.map((key) => home.table.delete(key)));
  }
}

async function lock({ table, worker }: Home, key: RowKey): Promise<RowKey> {
  for (const wait of WAITS) {
    const taken = await new Records<Lock>(table).change(key, (held) =>
      held && held.until > Date.now() && !worker.isGone(held.worker)
        ? undefined
        : { worker: worker.id, until: Date.now() + LOCK_MILLISECONDS },
    );
    if (taken) return key;
    await sleep(wait * (1 + Math.random()));
  }
  throw new Error('Another document with the same unique key is being stored. Try again.');
}

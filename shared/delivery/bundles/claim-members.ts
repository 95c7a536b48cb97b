import pMap, { pMapIterable } from 'p-map';
import type { Home } from '../../ports/home.ts';
import { readJson, writeJson } from '../../ports/json-objects.ts';
import { WORK } from '../../ports/object-keys.ts';
import { type BatchRef, BatchStore } from '../jobs/batch-store.ts';
import { deliveryId, waitsForGroup } from '../jobs/delivery-record.ts';
import * as transition from '../jobs/delivery-transitions.ts';
import type { Closing, Membership, Part } from '../jobs/gathering.ts';
import type { PageSequence } from '../jobs/job-objects.ts';
import type { JobRecord } from '../jobs/job-record.ts';
import { JobStore } from '../jobs/job-store.ts';
import { refreshTally, settleJob } from '../jobs/settle.ts';
import { batchDocuments } from '../jobs/stored-documents.ts';
import { type MemberEntry, memberEntries, removeEntry } from './member-index.ts';

export interface Member {
  /** Its positions are still those in its own job's sequence. */
  readonly part: Part;
  readonly source: JobRecord;
  readonly sequence: PageSequence;
  readonly membership: Membership;
}

interface Candidates {
  readonly entries: readonly MemberEntry[];
  /** For each batch, the round of each delivery that was waiting, by its id. */
  readonly batches: readonly (BatchRef & { readonly rounds: Readonly<Record<string, number>> })[];
}

const BATCHES_AT_ONCE = 8;
/** In each of those batches. */
const CLAIMS_AT_ONCE = 6;

/**
 * Takes over the deliveries that wait in the closing's scope. The candidates are fixed first, and each is then
 * claimed by a conditional write. So every attempt finds the same members, and no other closing gets them.
 * They come in the order in which they arrived, while later ones are still being claimed.
 */
export async function* claimMembers(
  home: Home,
  { id: job, parent }: JobRecord,
  closing: Closing,
): AsyncGenerator<Member> {
  const key = `${WORK}${job}/candidates.json`;
  if (!(await home.objects.head(key))) {
    await writeJson<Candidates>(home.objects, key, await findCandidates(home, closing, parent), {
      ifAbsent: true,
    });
  }
  const { entries, batches } = await readJson<Candidates>(home.objects, key);
  const jobs = new JobStore(home.table);
  const ids = new Set(batches.map((batch) => batch.job));
  const sources = new Map(
    (await pMap(ids, (id) => jobs.require(id), { concurrency: 25 })).map((one) => [one.id, one]),
  );
  const sourceOf = (batch: BatchRef): JobRecord => sources.get(batch.job) as JobRecord;
  const inOrder = batches.toSorted(
    (a, b) =>
      sourceOf(a).receivedAt.localeCompare(sourceOf(b).receivedAt) ||
      a.job.localeCompare(b.job) ||
      a.batch - b.batch,
  );
  const claims = pMapIterable(inOrder, (batch) => claimBatch(home, sourceOf(batch), batch, job), {
    concurrency: BATCHES_AT_ONCE,
    // Members are small, and all are kept in the end. So claiming need never wait for their pages.
    backpressure: Number.POSITIVE_INFINITY,
  });
  for await (const members of claims) yield* members;
  // Once a job, not once a batch: it reads every tally.
  await pMap(ids, (id) => settleJob(home, id), { concurrency: BATCHES_AT_ONCE });
  await pMap(entries, (entry) => removeEntry(home.table, closing.scope, entry), { concurrency: 25 });
}

async function claimBatch(
  home: Home,
  source: JobRecord,
  { rounds, ...ref }: Candidates['batches'][number],
  job: string,
): Promise<Member[]> {
  const store = new BatchStore(home.table, ref);
  // An attempt that ran out of time has claimed some already, so the next gets further.
  const waiting = (await store.deliveries(Object.keys(rounds))).filter(waitsForGroup).map(deliveryId);
  await pMap(
    waiting,
    (id) =>
      store.changeDelivery(id, (current) =>
        current?.round === rounds[id] ? transition.bundle(current, job) : undefined,
      ),
    { concurrency: CLAIMS_AT_ONCE },
  );
  await refreshTally(home, source, ref.batch);
  return membersIn(home, source, ref.batch, job);
}

async function findCandidates(
  home: Home,
  { scope, cutOff }: Closing,
  parent: string | undefined,
): Promise<Candidates> {
  const entries: MemberEntry[] = [];
  for await (const entry of memberEntries(home.table, scope, cutOff)) entries.push(entry);
  // A job's group closes only once, perhaps before the last batch has written its entry.
  const places = parent ? await batchesOf(home, parent) : entries;
  const refs = new Map(places.map(({ job, batch }) => [`${job}#${batch}`, { job, batch }]));
  const batches = await pMap(
    refs.values(),
    async (ref) => {
      const waiting = [...(await new BatchStore(home.table, ref).read()).values()]
        .flatMap(({ document, deliveries }) => (document.state === 'rendered' ? deliveries : []))
        .filter((delivery) => waitsForGroup(delivery) && delivery.membership?.scope === scope);
      return {
        ...ref,
        rounds: Object.fromEntries(waiting.map((delivery) => [deliveryId(delivery), delivery.round])),
      };
    },
    { concurrency: BATCHES_AT_ONCE },
  );
  return { entries, batches };
}

async function batchesOf(home: Home, job: string): Promise<BatchRef[]> {
  const { batches = 0 } = await new JobStore(home.table).require(job);
  return Array.from({ length: batches }, (_, index) => ({ job, batch: index + 1 }));
}

async function membersIn(
  home: Home,
  source: JobRecord,
  batch: number,
  closingJob: string,
): Promise<Member[]> {
  return (await batchDocuments(home, source, batch)).flatMap(({ cut, sequence, records }) =>
    (records?.deliveries ?? []).flatMap(({ state, reference, membership, name, config }) => {
      if (state !== 'bundled' || reference !== closingJob || !membership) return [];
      const { route, sheets, tables, address, mayLackRows } = membership;
      const part = {
        job: source.id,
        cut,
        delivery: name,
        route,
        sheets,
        versions: { rules: config, tables },
        address,
        mayLackRows,
      };
      return [{ part, source, sequence, membership }];
    }),
  );
}

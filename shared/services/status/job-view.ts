import { type MaybeReason, namingSettings } from '../../base/faults/reason.ts';
import type { Attributes } from '../../base/settings/attributes.ts';
import type { JobRecord, JobState } from '../../delivery/jobs/job-record.ts';
import { reasonOfJob } from '../../delivery/jobs/record-reasons.ts';
import { batchTallies } from '../../delivery/jobs/settle.ts';
import { noneOfEach, sumTallies, type Tally } from '../../delivery/jobs/tally.ts';
import type { Table } from '../../ports/table.ts';

/** `read` is always the sum of the others. */
export interface PageAccount {
  readonly read: number;
  readonly used: number;
  readonly excluded: number;
  readonly held: number;
  /** Present only while the job is being worked on. */
  readonly pending?: number;
}

export interface JobSummary extends MaybeReason {
  readonly id: string;
  readonly name: string;
  readonly received: string;
  readonly report: string | null;
  readonly state: JobState;
  readonly pages: PageAccount;
  readonly documentCounts: Tally['documents'];
  /** While documents are held or failed: how many have gone out, whole or in part, or are on their way. */
  readonly wouldRepeat?: number | undefined;
  readonly attributes: Attributes;
  readonly input?: JobRecord['input'];
  readonly configVersion?: string | undefined;
  readonly warnings?: readonly string[] | undefined;
  readonly testTo?: string | undefined;
  readonly parent?: string | undefined;
  readonly children?: readonly string[] | undefined;
}

export async function summariseJob(table: Table, job: JobRecord): Promise<JobSummary> {
  const tally = await tallyNow(table, job);
  return {
    id: job.id,
    name: job.name,
    received: job.receivedAt,
    report: job.report ?? null,
    state: job.state,
    ...reasonOfJob(job),
    pages: accountFor(job, tally),
    documentCounts: tally.documents,
    wouldRepeat: repeatsIn(tally),
    attributes: job.attributes,
    input: job.input,
    configVersion: job.config,
    warnings: job.warnings?.length ? job.warnings.map(namingSettings) : undefined,
    testTo: job.testTo,
    parent: job.parent,
    children: job.children,
  };
}

function repeatsIn({ documents, partlySent = 0 }: Tally): number | undefined {
  const { done, waiting, pending, held, failed } = documents;
  return held + failed > 0 ? done + waiting + pending + partlySent : undefined;
}

async function tallyNow(table: Table, job: JobRecord): Promise<Tally> {
  if (job.stage !== 'documents') return sumTallies([]);
  if (job.tally && job.state !== 'processing') return job.tally;
  const tallies: Tally[] = [];
  for await (const tally of batchTallies(table, job)) tallies.push(tally);
  return sumTallies(tallies);
}

function accountFor(job: JobRecord, { pages }: Tally): PageAccount {
  const read = job.pagesRead;
  // Documents that share pages can be reckoned up only once they have all come to rest.
  const counted = job.overlapping && job.state === 'processing' ? noneOfEach() : pages;
  const used = counted.done + counted.waiting;
  const excluded = (job.pagesExcluded ?? 0) + counted.omitted;
  const held = counted.held + counted.failed;
  const undecided = read - used - excluded - held;
  if (job.state === 'processing') return { read, used, excluded, held, pending: undecided };
  if (job.state === 'duplicate' || job.state === 'cancelled')
    return { read, used, excluded: excluded + undecided, held };
  return { read, used, excluded, held: held + undecided };
}

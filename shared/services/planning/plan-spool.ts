import { InputError } from '../../base/faults/input-error.ts';
import { because } from '../../base/faults/reason.ts';
import { type Attributes, attributesOf } from '../../base/settings/attributes.ts';
import type { Config } from '../../delivery/config/config.ts';
import { originalKey } from '../../delivery/jobs/job-objects.ts';
import { fullName, type JobRecord } from '../../delivery/jobs/job-record.ts';
import { newJob } from '../../delivery/jobs/new-job.ts';
import { metadataOf, safeName } from '../../delivery/jobs/submit-spool.ts';
import { type Intake, readJob } from '../../delivery/planner/read-job.ts';
import type { Report } from '../../delivery/reports/report.ts';
import type { Secrets } from '../../ports/secrets.ts';
import { type DryJob, openDryJob } from './dry-job.ts';
import { drySending, type MailLimits } from './dry-send.ts';
import { ScratchObjects } from './scratch-objects.ts';

export interface DrySpool {
  readonly name: string;
  /** As for `submitSpool`. A replay gives all that its job has. */
  readonly attributes: Attributes;
  /** 0 if it is not known. The bytes are counted in any case. */
  readonly size: number;
  read(): AsyncIterable<Uint8Array>;
  /** To replay a job as it was. Default: `dry-run`, now, and none. */
  readonly id?: string;
  readonly receivedAt?: string;
  readonly parent?: string | undefined;
}

export interface DryRun {
  /** As reading leaves them: the upload's job, then those that came out of it. */
  readonly jobs: readonly JobRecord[];
  /** Cuts one that is `processing`. */
  open(job: JobRecord): Promise<DryJob>;
  /** Frees the pages, which wait on disk. */
  close(): void;
}

interface DryOptions {
  /** It takes each spool, whether it matches or not. */
  readonly only?: Report | undefined;
  readonly mail?: MailLimits | undefined;
}

/**
 * Gives an upload to the planner as if to an empty home, and keeps and sends nothing. Throws `InputError` if
 * the upload itself cannot be read, and `UsageError` for attributes that `submitSpool` would refuse.
 */
export async function planSpool(
  config: Config,
  spool: DrySpool,
  secrets: Secrets,
  { only, mail }: DryOptions = {},
): Promise<DryRun> {
  const objects = new ScratchObjects();
  try {
    const { id = 'dry-run', parent, receivedAt = new Date().toISOString() } = spool;
    const { name, attributes } = asReceived(spool);
    await objects.put(originalKey(id), spool.read());
    const size = (await objects.head(originalKey(id)))?.size ?? 0;
    const waiting = [newJob({ id, name, attributes, size, parent })];
    const claims = new Map<string, string>();
    const intake: Intake = {
      objects,
      startChild: async (child) => waiting.push(child),
      pauses: async () => [],
      async claimContent(sha256, report, job) {
        const key = `${sha256} ${report}`;
        const first = claims.get(key) ?? job;
        claims.set(key, first);
        return first;
      },
    };
    const jobs: JobRecord[] = [];
    for (const next of waiting) {
      const job = { ...next, receivedAt, givenReport: next.givenReport ?? only?.name };
      jobs.push(namingOriginal({ ...job, ...(await readJob(intake, job, config)) }, jobs));
    }
    if (jobs[0]?.state === 'failed') throw new InputError(jobs[0].reason, jobs[0]);
    const run = { config, objects, sending: drySending(config, secrets, mail) };
    return { jobs, open: (job) => openDryJob(run, job), close: () => objects.close() };
  } catch (error) {
    objects.close();
    throw error;
  }
}

/** A replayed job has been through this, or came out of a zip file, whose members never are. */
function asReceived({ id, name, attributes = {} }: DrySpool): Pick<JobRecord, 'name' | 'attributes'> {
  if (id !== undefined) return { name, attributes };
  const safe = safeName(name);
  return { name: safe, attributes: attributesOf(safe, metadataOf(attributes)) };
}

/** A dry run's ids name no job, so a duplicate names the member that it repeats. */
function namingOriginal(job: JobRecord, earlier: readonly JobRecord[]): JobRecord {
  const original = job.state === 'duplicate' && earlier.find(({ id }) => id === job.details?.job);
  if (!original) return job;
  const member = fullName(original);
  const reason = `It has the same content as ${member}, so nothing would be sent.`;
  return { ...job, ...because('duplicate', reason, { member }) };
}

import { InputError } from '../../base/faults/input-error.ts';
import type { Attributes } from '../../base/settings/attributes.ts';
import type { Config } from '../../delivery/config/config.ts';
import { originalKey } from '../../delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import { newJob } from '../../delivery/jobs/new-job.ts';
import { type Intake, readJob } from '../../delivery/planner/read-job.ts';
import type { Report } from '../../delivery/reports/report.ts';
import type { Secrets } from '../../ports/secrets.ts';
import { type DryJob, openDryJob } from './dry-job.ts';
import { ScratchObjects } from './scratch-objects.ts';

export interface DrySpool {
  readonly name: string;
  /** Complete, as `attributesOf` gives them. */
  readonly attributes: Attributes;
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

/**
 * Gives an upload to the planner as if to an empty home, and keeps and sends nothing. With `only`, that report
 * takes each spool whether it matches or not. Throws `InputError` if the upload itself cannot be read.
 */
export async function planSpool(
  config: Config,
  spool: DrySpool,
  secrets: Secrets,
  only?: Report,
): Promise<DryRun> {
  const objects = new ScratchObjects();
  try {
    const { id = 'dry-run', name, attributes, parent, receivedAt = new Date().toISOString() } = spool;
    await objects.put(originalKey(id), spool.read());
    // A pipe tells its size only by its end.
    const { size } = (await objects.head(originalKey(id))) ?? spool;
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
      jobs.push({ ...job, ...(await readJob(intake, job, config)) });
    }
    if (jobs[0]?.state === 'failed') throw new InputError(jobs[0].reason, jobs[0]);
    const run = { config, objects, secrets, written: new Set<string>() };
    return { jobs, open: (job) => openDryJob(run, job), close: () => objects.close() };
  } catch (error) {
    objects.close();
    throw error;
  }
}

import { InputError } from '../../base/faults/input-error.ts';
import { reasonOf } from '../../base/faults/reason.ts';
import type { Config } from '../../delivery/config/config.ts';
import { originalKey } from '../../delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import type { Home } from '../../ports/home.ts';
import { compareOutlines, type Difference } from './compare-outlines.ts';
import { mailLimitsOf } from './dry-send.ts';
import { outlineSpool, type SpoolOutline } from './outline-spool.ts';

/** Whether it has a spool of its own: not a group, a zip file, or a second report's copy. */
export async function isReplayable(home: Home, job: JobRecord): Promise<boolean> {
  const isZip = job.children !== undefined && job.input === undefined;
  if (job.closing || job.givenReport !== undefined || isZip) return false;
  return (await home.objects.head(originalKey(job.id))) !== undefined;
}

/** Replays a kept spool under two configurations, as of the day on which it came. */
export async function replayJob(
  home: Home,
  job: JobRecord,
  before: Config,
  after: Config,
): Promise<Difference[]> {
  const spool = { ...job, read: (): AsyncIterable<Uint8Array> => home.objects.read(originalKey(job.id)) };
  const outline = (config: Config): Promise<SpoolOutline> =>
    outlineSpool(config, spool, home.secrets, undefined, mailLimitsOf(home)).catch((error: unknown) => {
      if (error instanceof InputError) return { name: job.name, ...reasonOf(error), jobs: [], stopped: [] };
      throw error;
    });
  return compareOutlines(await outline(before), await outline(after));
}

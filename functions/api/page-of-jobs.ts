import type { z } from 'zod';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { NEEDS_A_PERSON } from '../../shared/delivery/jobs/job-record.ts';
import { jobFilter, selectJobs } from '../../shared/services/status/selector.ts';
import { maySeeJob } from './guard-job.ts';
import type { jobSelectorShape } from './job-schemas.ts';
import type { Call } from './route.ts';

export type JobQuery = z.output<z.ZodObject<typeof jobSelectorShape>>;

export const JOB_CURSOR = /^\d{4}-[\d:.T-]{18}Z_\w{1,64}$/;
/** A request that has looked at so many jobs answers with what it has, and a cursor. */
const MOST_READ = 2000;

/** The selected jobs that the caller may see, newest first. */
export async function pageOfJobs(
  call: Call,
  { state: states, cursor, limit, ...rest }: JobQuery & { cursor?: string | undefined; limit: number },
): Promise<{ jobs: JobRecord[]; cursor?: string }> {
  const fits = jobFilter({ ...rest, states });
  const until = cursor?.split('_')[0] ?? rest.until;
  const jobs: JobRecord[] = [];
  if (rest.since && until && rest.since > `${until}~`) return { jobs };
  // Only these states have a list of their own to read from.
  const listed = states?.every((state) => NEEDS_A_PERSON.includes(state)) ? states : undefined;
  let read = 0;
  let last = '';
  for await (const job of selectJobs(call.home, { since: rest.since, until, states: listed })) {
    const position = `${job.receivedAt}_${job.id}`;
    if (cursor !== undefined && position >= cursor) continue;
    const isWanted = fits(job) && (await maySeeJob(call, job));
    if ((isWanted && jobs.length === limit) || read++ === MOST_READ) return { jobs, cursor: last };
    if (isWanted) jobs.push(job);
    last = position;
  }
  return { jobs };
}

import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { jobSubjects } from '../../shared/services/access/job-subjects.ts';
import { isGrantedAll } from '../../shared/services/access/principal.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import { findJob } from '../../shared/services/status/describe-job.ts';
import type { Call, Guarded } from './route.ts';

/** The grant of every route below `/jobs/:job`. */
export async function guardJob({
  home,
  params,
}: Pick<Call<{ job: string }>, 'home' | 'params'>): Promise<Guarded<JobRecord>> {
  const job = await findJob(home, params.job).catch((fault: unknown) => {
    throw fault instanceof UsageError ? new Refusal(404, `There is no job "${params.job}".`) : fault;
  });
  return { target: job, subjects: await jobSubjects(home, job) };
}

export async function maySeeJob({ home, principal }: Call, job: JobRecord): Promise<boolean> {
  return isGrantedAll(principal, ['everything']) || isGrantedAll(principal, await jobSubjects(home, job));
}

import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import type { Home } from '../../ports/home.ts';

/** Those of the jobs that exist so far, and the jobs that came out of them. */
export async function withChildren(home: Home, ids: Iterable<string>): Promise<JobRecord[]> {
  const store = new JobStore(home.table);
  const wanted = new Set(ids);
  const jobs: JobRecord[] = [];
  for (const id of wanted) {
    const job = await store.get(id);
    if (job) jobs.push(job);
    for (const child of job?.children ?? []) wanted.add(child);
  }
  return jobs;
}

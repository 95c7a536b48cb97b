import type { Home } from '../../ports/home.ts';
import { type JobSummary, summariseJob } from './job-view.ts';
import { type JobSelector, selectJobs } from './selector.ts';

/** Newest first. */
export async function listJobs(home: Home, selector: JobSelector = {}, limit = 20): Promise<JobSummary[]> {
  const found: JobSummary[] = [];
  for await (const job of selectJobs(home, selector)) {
    if (found.push(await summariseJob(home.table, job)) >= limit) break;
  }
  return found;
}

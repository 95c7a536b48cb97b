import type { Reach } from '../../delivery/archive/reach.ts';
import type { Home } from '../../ports/home.ts';
import { highestCode } from '../../split/job-logs/codes.ts';
import { allJobLogs, type JobLogFilter } from './list-job-logs.ts';

export interface NetRun {
  readonly group: string;
  readonly net: string;
  /** The attribute `run`; without one, the day on which the jobs started. */
  readonly run: string;
  /** The highest of its jobs' codes. */
  readonly code: string;
  readonly jobs: number;
  readonly failed: number;
}

export const MOST_JOBS_IN_NETS = 5000;

/** The matching job logs, gathered by net and run, newest first. `truncated`: older ones were not counted. */
export async function listNetRuns(
  home: Home,
  reach: Reach,
  filter: JobLogFilter = {},
): Promise<{ netRuns: NetRun[]; truncated: boolean }> {
  const runs = new Map<string, NetRun>();
  let count = 0;
  for await (const job of allJobLogs(home, reach, filter)) {
    if (++count > MOST_JOBS_IN_NETS) break;
    const { group, net, run = job.start?.slice(0, 10) ?? '' } = job;
    const key = JSON.stringify([group, net, run]);
    const { code = job.code, jobs = 0, failed = 0 } = runs.get(key) ?? {};
    runs.set(key, {
      group,
      net,
      run,
      code: highestCode([code, job.code]) ?? code,
      jobs: jobs + 1,
      failed: failed + Number(job.failed),
    });
  }
  return { netRuns: [...runs.values()], truncated: count > MOST_JOBS_IN_NETS };
}

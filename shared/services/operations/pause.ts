import { UsageError } from '../../base/faults/usage-error.ts';
import { suggestion } from '../../base/text/closest.ts';
import { currentPublication, publishedConfig } from '../../delivery/config/config-versions.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import { liftPause, listPauses, pauseOn, setPause } from '../../delivery/jobs/pauses.ts';
import type { Home } from '../../ports/home.ts';
import { releaseJob } from './release.ts';

/** From now on, spools of this report, or all spools, are kept and wait. Jobs under way go on. */
export async function pause(home: Home, report: string | undefined, by?: string): Promise<void> {
  if (report !== undefined) {
    const current = await currentPublication(home);
    const names = current
      ? (await publishedConfig(home, current.version)).reports.map(({ name }) => name)
      : [];
    if (!names.includes(report))
      throw new UsageError(`No published report is named "${report}". ${suggestion(report, names)}`, {
        code: 'not-found',
      });
  }
  await setPause(home.table, { report, since: new Date().toISOString(), by });
}

/** Lifts a pause, and releases the jobs that nothing else keeps waiting, oldest first. Returns their ids. */
export async function resume(home: Home, report: string | undefined, by?: string): Promise<string[]> {
  await liftPause(home.table, report);
  const pauses = await listPauses(home.table);
  const ids: string[] = [];
  for await (const job of new JobStore(home.table).needingAPerson()) {
    if (job.parked && !pauseOn(pauses, job.report)) ids.unshift(job.id);
  }
  for (const id of ids) await releaseJob(home, id, { by });
  return ids;
}

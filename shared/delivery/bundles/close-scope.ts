import { Cron } from 'croner';
import { shortId } from '../../base/text/digest.ts';
import { logged } from '../../ports/audit-trail.ts';
import type { Home } from '../../ports/home.ts';
import { Records } from '../../ports/records.ts';
import { queueSplit } from '../jobs/fan-out.ts';
import { bundleScope, jobScope } from '../jobs/gathering.ts';
import type { JobRecord } from '../jobs/job-record.ts';
import { JobStore } from '../jobs/job-store.ts';
import { newJob } from '../jobs/new-job.ts';
import { batchTallies } from '../jobs/settle.ts';
import type { BundleSettings } from './bundle-settings.ts';
import { oldestEntry } from './member-index.ts';

type Facts = Pick<JobRecord, 'name' | 'parent' | 'config' | 'report' | 'testTo'>;

/** Closings that may not have started. A retry may be for another closing, so the timer starts these. */
const UNSTARTED = 'closings';

/** The job that sends a scope's members. The same `round` gives the same job, so it closes once. */
function closingJob(scope: string, round: string | number, cutOff: string, facts: Facts): JobRecord {
  return {
    ...newJob({ id: shortId(scope, round), name: facts.name, attributes: {}, size: 0 }),
    ...facts,
    stage: 'split',
    closing: { scope, cutOff },
    history: logged(undefined, 'closed', facts.name),
  };
}

async function begin(home: Home, closing: JobRecord): Promise<void> {
  await new Records<JobRecord>(home.table).create({ partition: UNSTARTED, sort: closing.id }, closing);
  await start(home, closing);
}

async function start(home: Home, closing: JobRecord): Promise<void> {
  const { id, parent } = closing;
  const jobs = new JobStore(home.table);
  const job = await jobs.create(closing);
  if (parent) {
    await jobs.change(parent, (current) =>
      current.children?.includes(id)
        ? undefined
        : { ...current, children: [...(current.children ?? []), id] },
    );
  }
  if (job.state === 'processing' && job.stage === 'split') await queueSplit(home, id);
  await home.table.delete({ partition: UNSTARTED, sort: id });
}

async function startUnstarted(home: Home): Promise<void> {
  for await (const closing of new Records<JobRecord>(home.table).query(UNSTARTED)) await start(home, closing);
}

/** Once all of a job's documents are rendered, and again after each release. */
export async function closeGroups(home: Home, id: string): Promise<void> {
  if (!(await oldestEntry(home.table, jobScope(id)))) return;
  const job = await new JobStore(home.table).require(id);
  for await (const { unrendered } of batchTallies(home.table, job, true)) if (unrendered > 0) return;

  const { config, report, testTo, releases = 0 } = job;
  // No cut-off is needed, and clocks of different machines could not give a safe one.
  const facts = { name: `${job.name} (grouped)`, parent: id, config, report, testTo };
  await begin(home, closingJob(jobScope(id), releases, '9999', facts));
}

/** Returns the job that sends it, or nothing if the bundle is empty. */
export async function closeBundle(
  home: Home,
  name: string,
  config: string,
  at: Date,
): Promise<string | undefined> {
  const scope = bundleScope(name);
  const cutOff = at.toISOString();
  const oldest = await oldestEntry(home.table, scope);
  if (!oldest || oldest.at > cutOff) return undefined;
  const job = closingJob(scope, cutOff, cutOff, { name, config });
  await begin(home, job);
  return job.id;
}

/** Closes each bundle as of its latest scheduled time, so a time that was missed is made up for. */
export async function closeDueBundles(
  home: Home,
  {
    bundles,
    timeZone = 'UTC',
  }: { readonly bundles: Readonly<Record<string, BundleSettings>>; readonly timeZone?: string | undefined },
  config: string,
): Promise<void> {
  await startUnstarted(home);
  for (const [name, { close }] of Object.entries(bundles)) {
    const [latest] = close
      ? new Cron(close, { timezone: timeZone }).previousRuns(1, new Date(Date.now() + 1000))
      : [];
    if (latest) await closeBundle(home, name, config, latest);
  }
}

import type { JobRecord, JobState } from '../../delivery/jobs/job-record.ts';
import { total } from '../../delivery/jobs/tally.ts';
import type { Home } from '../../ports/home.ts';
import { summariseJob } from './job-view.ts';
import { type JobSelector, selectJobs } from './selector.ts';

export interface Figures {
  /** Null for the spools that no report took. */
  readonly report: string | null;
  /** Set when the figures are given day by day, in UTC. */
  readonly day?: string | undefined;
  jobs: number;
  readonly states: Partial<Record<JobState, number>>;
  bytes: number;
  readonly pages: { read: number; used: number; excluded: number; held: number };
  documents: number;
  /** From arrival until it first came to rest, over the jobs that have. */
  meanSeconds: number | null;
  first: string;
  readonly last: string;
}

const AT_REST = new Set(['done', 'waiting', 'held', 'failed', 'duplicate', 'unmatched']);

/** For each report. Groups and bundles are left out, since their pages count in the jobs that they came from. */
export function statistics(home: Home, selector: JobSelector, daily = false): Promise<Figures[]> {
  return statisticsOf(home, selectJobs(home, selector), daily);
}

/** The jobs come newest first. */
export async function statisticsOf(
  home: Home,
  jobs: AsyncIterable<JobRecord>,
  daily = false,
): Promise<Figures[]> {
  const rows = new Map<string, { readonly figures: Figures; rested: number }>();
  for await (const job of jobs) {
    if (job.closing) continue;
    const { report, pages, documentCounts, received } = await summariseJob(home.table, job);
    const day = daily ? received.slice(0, 10) : undefined;
    const key = JSON.stringify([day, report]);
    const row = rows.get(key) ?? { figures: noFigures(report, day, received), rested: 0 };
    rows.set(key, row);

    const { figures } = row;
    figures.jobs++;
    figures.states[job.state] = (figures.states[job.state] ?? 0) + 1;
    figures.bytes += job.size;
    figures.documents += total(documentCounts);
    figures.first = received;
    for (const kind of ['read', 'used', 'excluded', 'held'] as const) figures.pages[kind] += pages[kind];
    const rest = job.history.find(({ event }) => AT_REST.has(event));
    if (!rest) continue;
    const mean = figures.meanSeconds ?? 0;
    figures.meanSeconds = mean + ((Date.parse(rest.at) - Date.parse(received)) / 1000 - mean) / ++row.rested;
  }
  return [...rows].sort(([a], [b]) => a.localeCompare(b)).map(([, { figures }]) => figures);
}

function noFigures(report: string | null, day: string | undefined, last: string): Figures {
  const pages = { read: 0, used: 0, excluded: 0, held: 0 };
  return {
    report,
    day,
    jobs: 0,
    states: {},
    bytes: 0,
    pages,
    documents: 0,
    meanSeconds: null,
    first: last,
    last,
  };
}

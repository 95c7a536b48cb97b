import type { ArchiveRules } from '../../shared/delivery/archive/keys/key-values.ts';
import type { Home } from '../../shared/ports/home.ts';
import { Records } from '../../shared/ports/records.ts';
import type { SweepPlace } from '../../shared/services/archive/retention/sweep.ts';

interface Progress {
  readonly startedAt: string;
  /** Absent once that day's sweep is complete. */
  readonly resume?: SweepPlace | undefined;
  readonly jobsFrom?: string | undefined;
}

const KEY = { partition: 'archive-sweep', sort: 'progress' };
const DAY_MILLISECONDS = 86_400_000;
/** The schedule has under a minute, and embedded it shares its time with the pipeline. */
const TURN_MILLISECONDS = 15_000;

/** One sweep a day, in as many turns as it takes. */
export async function sweepDaily(home: Home, rules: ArchiveRules, turn = TURN_MILLISECONDS): Promise<void> {
  const records = new Records<Progress>(home.table);
  const last = await records.get(KEY);
  if (last && !last.resume && Date.now() < Date.parse(last.startedAt) + DAY_MILLISECONDS) return;
  const { sweepArchive } = await import('../../shared/services/archive/retention/sweep.ts');
  const { periodStart } = await import('../../shared/delivery/archive/retention/retention.ts');
  const place = last?.resume ?? { now: new Date().toISOString(), step: 'documents', from: '' };
  const jobsFrom = last?.jobsFrom;
  const { resume } = await sweepArchive(home, {
    rules,
    resume: place,
    jobsFrom,
    deadline: Date.now() + turn,
  });
  const listed = place.step !== 'spent jobs' && (!resume || resume.step === 'spent jobs');
  const progress = {
    startedAt: place.now,
    resume,
    jobsFrom: listed ? periodStart(rules.archive?.keepJobs, place.now) : jobsFrom,
  };
  await records.change(KEY, () => progress);
}

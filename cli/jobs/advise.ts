import { REASON_CODES, type Remedy } from '../../shared/base/faults/reason-codes.ts';
import { NEEDS_A_PERSON } from '../../shared/delivery/jobs/job-record.ts';
import { listPauses } from '../../shared/delivery/jobs/pauses.ts';
import type { Home } from '../../shared/ports/home.ts';
import { fittingRemedies } from '../../shared/services/status/fitting-remedies.ts';
import { rememberedFolder } from '../operations/publish-corrections.ts';
import { type HomeOptions, homeFlag } from '../options/home-options.ts';
import { REMEDY_COMMANDS, type Situation, type Step, scopeOf } from './remedy-commands.ts';
import type { Troubles } from './troubles.ts';

/** For a code that has no remedy here, such as one from a later release. */
const GENERAL: readonly Remedy[] = ['release', 'cancel'];

/** What to do about a job, as lines. Each command has one of its own, so that it is easy to copy. */
export async function advise(
  home: Home,
  job: Situation['job'],
  troubles: Troubles,
  options: HomeOptions,
): Promise<string[]> {
  const { state, code, details, report, documentCounts } = job;
  const isWhole = documentCounts.held + documentCounts.failed === 0;
  const hasStopped = NEEDS_A_PERSON.includes(state) || state === 'duplicate';
  const all =
    isWhole && hasStopped
      ? [{ code, details, remedies: fittingRemedies({ code, details }), documents: [], count: 0 }]
      : troubles.list;
  if (all.length === 0) return [];
  const around = {
    job,
    home: homeFlag(options),
    publishesItself: (await rememberedFolder(home)) !== undefined,
    pausedReports: (await listPauses(home.table))
      .map((pause) => pause.report)
      .filter((paused) => paused === undefined || paused === report),
  };
  return all.flatMap((trouble) => linesFor({ ...trouble, ...around }));
}

function linesFor(at: Situation): string[] {
  const stepsOf = (remedies: readonly Remedy[]): Step[] =>
    remedies.flatMap((one) => REMEDY_COMMANDS[one](at));
  const own = stepsOf(at.remedies);
  const scope = [scopeOf(at), at.delivery].filter(Boolean).join(', ');
  const means = at.code && REASON_CODES[at.code]?.means;
  return [
    ...(scope
      ? [`For ${scope}${means ? ` (${means.replace(/^./, (first) => first.toLowerCase())})` : ''}:`]
      : []),
    ...(own.length > 0 ? own : stepsOf(GENERAL)).flatMap(({ lead, command }) =>
      [`${lead}:`, `  ${command}`].map((text) => (scope ? `  ${text}` : text)),
    ),
  ];
}

import { Hold } from '../../base/faults/hold.ts';
import { because, type Reason, reasonOf } from '../../base/faults/reason.ts';
import { ConfigError } from '../../base/settings/place.ts';
import { shortened } from '../../ports/audit-trail.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import type { DocumentRecord } from '../jobs/document-record.ts';
import type { GatheredDocument } from '../jobs/gathering.ts';
import type { DocumentWork, Prepared, PreparedDelivery } from './document-work.ts';
import { prepareGathered } from './prepare-gathered.ts';
import { prepareSingle } from './prepare-single.ts';

export type Preparation =
  | (Prepared & { readonly held?: undefined; readonly warnings: readonly string[] })
  | { readonly held: Reason; readonly waiting: DocumentRecord['waiting'] };

/** `held`: for a person. `waiting`: for its group, or its time. */
export type FirstState = { readonly state: 'queued' } | ({ readonly state: 'held' | 'waiting' } & Reason);

const MOST_WARNINGS = 10;

/** Looks a document up, plans all its deliveries and makes their outputs, or holds it whole. It sends nothing. */
export async function prepareDocument(
  work: DocumentWork,
  cut: CutDocument | GatheredDocument,
): Promise<Preparation> {
  const warnings: string[] = [];
  const warn = (warning: string): void => {
    const text = shortened(warning);
    if (warnings.length < MOST_WARNINGS && !warnings.includes(text)) warnings.push(text);
  };
  let waiting: DocumentRecord['waiting'];
  try {
    if ('parts' in cut) return { ...(await prepareGathered(work, cut, warn)), warnings };
    const distribution = await work.distributionOf(work.job.report, work.versions);
    waiting = distribution.rulesFor(cut).map(({ name, channel }) => ({ name, channel }));
    return { ...(await prepareSingle(work, distribution, cut, warn)), warnings };
  } catch (error) {
    // A config error here means that corrected tables no longer fit the pinned rules.
    if (!(error instanceof Hold || error instanceof ConfigError)) throw error;
    return { held: reasonOf(error), waiting };
  }
}

/** How a delivery starts out. `round` counts its document's releases. */
export function firstState({ ready, forReview }: PreparedDelivery, round: number): FirstState {
  const { membership, notBefore = 0 } = ready;
  if (forReview && round === 0)
    return { state: 'held', ...because('held-by-rule', 'Its rule says "hold". Release the job to send it.') };
  if (membership) {
    const reason = `It waits for ${membership.scope.replace(':', ' ')} to close.`;
    return { state: 'waiting', ...because('waits-for-group', reason) };
  }
  if (notBefore <= Date.now()) return { state: 'queued' };
  const until = new Date(notBefore).toISOString();
  return { state: 'waiting', ...because('waits-for-time', `It waits until ${until}.`, { until }) };
}

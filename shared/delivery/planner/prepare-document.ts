import { Hold } from '../../base/faults/hold.ts';
import { because, type Reason, reasonOf } from '../../base/faults/reason.ts';
import { ConfigError } from '../../base/settings/place.ts';
import { shortened } from '../../ports/audit-trail.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import type { Planned } from '../jobs/delivery-transitions.ts';
import type { DocumentRecord } from '../jobs/document-record.ts';
import type { GatheredDocument } from '../jobs/gathering.ts';
import type { DocumentWork, Prepared, PreparedDelivery } from './document-work.ts';
import { prepareGathered } from './prepare-gathered.ts';
import { prepareSingle } from './prepare-single.ts';

export type Preparation =
  | (Prepared & { readonly held?: undefined; readonly warnings: readonly string[] })
  | { readonly held: Reason; readonly waiting: DocumentRecord['waiting'] };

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
    if (error instanceof ConfigError && error.code === 'config-invalid') {
      const why = `The rules that this job began under do not fit the latest tables: ${error.message}`;
      return { held: because('config-invalid', why), waiting };
    }
    if (!(error instanceof Hold || error instanceof ConfigError)) throw error;
    return { held: reasonOf(error), waiting };
  }
}

/** A prepared delivery as its record begins. `round` counts its document's releases. */
export function plannedOf(
  { ready, passedOver, forReview }: PreparedDelivery,
  document: number,
  round: number,
): Planned {
  return { ...ready, document, round, note: passedOver, forReview };
}

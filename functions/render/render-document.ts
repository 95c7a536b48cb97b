import { Hold } from '../../shared/base/faults/hold.ts';
import { ConfigError } from '../../shared/base/settings/place.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { DocumentRecord } from '../../shared/delivery/jobs/document-record.ts';
import type { StoredDocument } from '../../shared/delivery/jobs/stored-documents.ts';
import { countPages, describePages } from '../../shared/page/model/page-ranges.ts';
import { logged, shortened } from '../../shared/ports/audit-trail.ts';
import type { BatchWork, DocumentWork, Prepared } from './document-work.ts';
import { openDistribution } from './open-distribution.ts';
import { prepareDocument } from './prepare-document.ts';
import { prepareGathered } from './prepare-gathered.ts';
import { recordDeliveries } from './record-deliveries.ts';

type Result = Pick<DocumentRecord, 'state' | 'reason' | 'waiting' | 'warnings' | 'omissions'>;

const MOST_WARNINGS = 10;

/** Renders one document and plans all its deliveries, or holds it whole. */
export async function renderDocument(
  batch: BatchWork,
  document: StoredDocument,
): Promise<DocumentRecord | undefined> {
  const { cut, records } = document;
  const { home, job } = batch;
  const warnings = new Set<string>();
  const work: DocumentWork = {
    ...batch,
    released: records?.document,
    versions: records?.document.versions ?? { rules: job.config ?? '', tables: job.config ?? '' },
    warn(warning) {
      if (warnings.size < MOST_WARNINGS) warnings.add(shortened(warning));
    },
  };

  let waiting: Result['waiting'];
  let prepared: Prepared;
  try {
    if ('parts' in cut) {
      prepared = await prepareGathered(work, cut);
    } else {
      const distribution = await openDistribution(home, job.report, work.versions);
      waiting = distribution.rulesFor(cut).map(({ name, channel }) => ({ name, channel }));
      const pages = batch.reread.completing(batch.pages, work.versions.rules, distribution, cut);
      prepared = await prepareDocument({ ...work, pages }, distribution, cut);
    }
  } catch (error) {
    // A config error here means that corrected tables no longer fit the pinned rules.
    if (!(error instanceof Hold || error instanceof ConfigError)) throw error;
    const next =
      error instanceof ConfigError ? ' Release with --current to use the rules as they are now.' : '';
    return recordDocument(batch, document, { state: 'held', reason: error.message + next, waiting });
  }
  await recordDeliveries(work, cut.number, prepared.deliveries, records?.deliveries ?? []);
  return recordDocument(batch, document, {
    state: 'rendered',
    warnings: warnings.size > 0 ? [...warnings] : undefined,
    omissions: prepared.omissions.length > 0 ? prepared.omissions : undefined,
  });
}

/** Written last, and only by the first worker to finish this round. */
export function recordDocument(
  { job, store }: Pick<BatchWork, 'job' | 'store'>,
  { cut, records }: StoredDocument,
  { state, reason: why, waiting, warnings, omissions }: Result,
): Promise<DocumentRecord | undefined> {
  const round = records?.document.round ?? 0;
  const pages = countPages(cut.pages);
  const where = pages === 0 ? 'no pages' : `${pages === 1 ? 'page' : 'pages'} ${describePages(cut.pages)}`;
  const reason = why && shortened(`${job.name} ${where}: ${why}`);
  const omitted = omissions ? `; ${countOf(omissions.length, 'delivery', 'deliveries')} omitted` : '';
  return store.changeDocument(cut.number, (current) => {
    if (current && (current.state !== 'released' || current.round !== round)) return undefined;
    const history = logged(current, state, reason ?? where + omitted);
    return {
      ...current,
      kind: 'document',
      number: cut.number,
      pages,
      round,
      renderedRound: state === 'rendered' ? round : current?.renderedRound,
      state,
      reason,
      waiting,
      warnings,
      omissions,
      history,
    };
  });
}

import type { Reason } from '../../shared/base/faults/reason.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import type { DocumentRecord } from '../../shared/delivery/jobs/document-record.ts';
import { addressesAfterHold } from '../../shared/delivery/jobs/given-addresses.ts';
import { originalKey } from '../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import type { TextStager } from '../../shared/delivery/jobs/staged-text.ts';
import type { StoredDocument } from '../../shared/delivery/jobs/stored-documents.ts';
import { storedReason } from '../../shared/delivery/jobs/stored-reason.ts';
import type { DocumentWork } from '../../shared/delivery/planner/document-work.ts';
import { prepareDocument } from '../../shared/delivery/planner/prepare-document.ts';
import { countPages, describePages } from '../../shared/page/model/page-ranges.ts';
import type { PageSource } from '../../shared/page/model/stored-pages.ts';
import { logged } from '../../shared/ports/audit-trail.ts';
import type { Home } from '../../shared/ports/home.ts';
import { openDistribution } from './open-distribution.ts';
import { recordDeliveries } from './record-deliveries.ts';
import type { RereadPages } from './reread-pages.ts';
import { storedOutputs } from './stored-outputs.ts';

interface BatchWork {
  readonly home: Home;
  readonly job: JobRecord;
  readonly store: BatchStore;
  readonly pages: PageSource;
  readonly reread: RereadPages;
  readonly texts: TextStager;
}

interface Result extends Pick<DocumentRecord, 'state' | 'waiting' | 'warnings' | 'omissions'> {
  readonly why?: Reason;
}

/** Has the planner prepare one document, and records what came of it. */
export async function renderDocument(
  batch: BatchWork,
  document: StoredDocument,
): Promise<DocumentRecord | undefined> {
  const prepared = await prepareDocument(workOn(batch, document), document.cut);
  if (prepared.held)
    return recordDocument(batch, document, { state: 'held', why: prepared.held, waiting: prepared.waiting });
  const { deliveries, warnings, omissions } = prepared;
  await recordDeliveries(batch.store, document, deliveries);
  return recordDocument(batch, document, {
    state: 'rendered',
    warnings: warnings.length > 0 ? warnings : undefined,
    omissions: omissions.length > 0 ? omissions : undefined,
  });
}

function workOn(
  { home, job, pages, reread, texts }: BatchWork,
  { cut, records }: StoredDocument,
): DocumentWork {
  const released = records?.document;
  const versions = released?.versions ?? { rules: job.config ?? '', tables: job.config ?? '' };
  return {
    job,
    released,
    versions,
    secrets: home.secrets,
    outputs: storedOutputs(home.objects, texts, job.id, `${cut.number}-${released?.round ?? 0}`),
    original: () => home.objects.read(originalKey(job.id)),
    pagesFor: (distribution, own) => reread.completing(pages, versions.rules, distribution, own),
    distributionOf: (report, wanted) => openDistribution(home, report, wanted),
    jobOf: (id) => new JobStore(home.table).require(id),
  };
}

/** Written last, and only by the first worker to finish this round. */
export function recordDocument(
  { job, store }: Pick<BatchWork, 'job' | 'store'>,
  { cut, records }: StoredDocument,
  { state, why, waiting, warnings, omissions }: Result,
): Promise<DocumentRecord | undefined> {
  const round = records?.document.round ?? 0;
  const pages = countPages(cut.pages);
  const where = pages === 0 ? 'no pages' : `${pages === 1 ? 'page' : 'pages'} ${describePages(cut.pages)}`;
  const given = why && state === 'held' ? addressesAfterHold(records, why) : undefined;
  const reason = why && [`${job.name} ${where}: ${why.reason}`, ...(given?.told ?? [])].join(' ');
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
      ...storedReason({ ...why, reason }),
      ...(given && { addresses: given.kept }),
      waiting,
      warnings,
      omissions,
      history,
    };
  });
}

import { createHash } from 'node:crypto';
import { because, type Reason } from '../../base/faults/reason.ts';
import { shortId } from '../../base/text/digest.ts';
import { byCharacter } from '../../base/values/compare-values.ts';
import { nameTaken } from '../../delivery/channels/file/create-file.ts';
import type { Config } from '../../delivery/config/config.ts';
import type { DeliveryRecord, Dispatch } from '../../delivery/jobs/delivery-record.ts';
import {
  bundle,
  claim,
  plan as planDelivery,
  recordAfter,
  refuse,
  sent,
} from '../../delivery/jobs/delivery-transitions.ts';
import {
  type GatheredDocument,
  jobScope,
  type Membership,
  type Part,
} from '../../delivery/jobs/gathering.ts';
import type { DocumentRecords } from '../../delivery/jobs/tally.ts';
import type { DocumentWork, OutputKeeper, PlannedJob } from '../../delivery/planner/document-work.ts';
import { type Preparation, plannedOf, prepareDocument } from '../../delivery/planner/prepare-document.ts';
import { compileDistribution, type Distribution } from '../../delivery/reports/distribution.ts';
import type { Report } from '../../delivery/reports/report.ts';
import { countPages } from '../../page/model/page-ranges.ts';
import type { PageSource } from '../../page/model/stored-pages.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';

export interface DryWork extends DocumentWork {
  readonly distribution: Distribution;
  readonly pages: PageSource;
  /** The files that its upload has written so far. */
  readonly written: Set<string>;
}

export interface Prediction {
  readonly cut: CutDocument | GatheredDocument;
  readonly prepared: Preparation;
  /** What a run would have recorded, had every destination taken what it was given. */
  readonly records: DocumentRecords;
}

/** Outputs are made, since that may hold the document. Only their digests are kept, as their keys. */
const DIGESTS: OutputKeeper = {
  async keep({ contentType }, bytes) {
    const hash = createHash('sha256');
    let size = 0;
    for await (const chunk of bytes) {
      hash.update(chunk);
      size += chunk.length;
    }
    return { key: hash.digest('hex'), size, contentType };
  },
  async keepText(pages) {
    for await (const _page of pages);
    return undefined;
  },
};

/** What the planner needs, where nothing is stored and there is one configuration. */
export async function dryWork(
  config: Config,
  report: Report,
  parts: Pick<DryWork, 'job' | 'pages' | 'original' | 'written'> & { readonly secrets: Secrets },
): Promise<DryWork> {
  const distribution = await compileDistribution(config, report);
  return {
    ...parts,
    distribution,
    versions: { rules: '', tables: '' },
    outputs: DIGESTS,
    pagesFor: () => parts.pages,
    distributionOf: async () => distribution,
    jobOf: async () => parts.job,
  };
}

/** Has the planner prepare one document, and takes its deliveries through their transitions. */
export async function predictDocument(work: DryWork, cut: Prediction['cut']): Promise<Prediction> {
  const prepared = await prepareDocument(work, cut);
  const { number, pages } = cut;
  const document = { kind: 'document', number, pages: countPages(pages), round: 0, history: [] } as const;
  if (prepared.held) {
    const held = { ...document, state: 'held', ...prepared.held, waiting: prepared.waiting } as const;
    return { cut, prepared, records: { document: held, deliveries: [] } };
  }
  const deliveries = prepared.deliveries
    .flatMap((one) => recordAfter(planDelivery(undefined, plannedOf(one, number, 0))) ?? [])
    // The order of their records.
    .sort((a, b) => byCharacter(a.name, b.name))
    .map((planned) => asIfSent(planned, work));
  const rendered = { ...document, state: 'rendered', omissions: prepared.omissions } as const;
  return { cut, prepared, records: { document: rendered, deliveries } };
}

function asIfSent(delivery: DeliveryRecord, work: DryWork): DeliveryRecord {
  // A job's own group closes as soon as everything is rendered. A bundle waits.
  if (delivery.membership?.scope === jobScope(work.job.id))
    return recordAfter(bundle(delivery, groupJobId(work.job))) ?? delivery;
  if (delivery.state !== 'queued') return delivery;
  const claimed = recordAfter(claim(delivery, { worker: '', until: 0 }));
  const refusal = takeName(delivery, work.written);
  const next = recordAfter(refusal ? refuse(claimed, refusal) : sent(claimed, {}));
  return next ? asIfSent(next, work) : delivery;
}

/** The one refusal that the upload itself brings about: two of its documents ask for one file name. */
function takeName({ plan, destination }: Dispatch, written: Set<string>): Reason | undefined {
  // Every channel that writes files has this setting.
  if (!Object.hasOwn(Object(plan), 'exists')) return undefined;
  const { exists = 'fail' } = plan as { readonly exists?: string };
  if (exists === 'fail' && written.has(destination))
    return because('send-refused', nameTaken(destination).message);
  written.add(destination);
  return undefined;
}

/** Why a run would hold the document, or any of its deliveries. */
export function holdsIn({ document, deliveries }: DocumentRecords): Reason[] {
  return [document, ...deliveries].flatMap(({ state, reason = '', code = 'held', details }) =>
    state === 'held' ? [because(code, reason, details)] : [],
  );
}

export const groupJobId = ({ id }: PlannedJob): string => shortId(jobScope(id), 0);

/** A delivery that waits for its group or bundle, as a part of it. */
export function partOf(
  work: DryWork,
  cut: CutDocument,
  delivery: string,
  { route, sheets }: Membership,
): Part {
  return { job: work.job.id, cut, delivery, route, sheets, versions: work.versions };
}

/** Prepares a group or bundle of this one member, where the others are not known. */
export function prepareAlone(
  work: DryWork,
  cut: CutDocument,
  delivery: string,
  membership: Membership,
): Promise<Preparation> {
  const parts = [partOf(work, cut, delivery, membership)];
  return prepareDocument(work, { ...cut, number: 1, key: membership.label, parts });
}

import { createHash, randomUUID } from 'node:crypto';
import { because, type Reason } from '../../base/faults/reason.ts';
import { shortId } from '../../base/text/digest.ts';
import { byCharacter } from '../../base/values/compare-values.ts';
import type { Config } from '../../delivery/config/config.ts';
import type { DeliveryRecord, StoredOutput } from '../../delivery/jobs/delivery-record.ts';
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
import type { ObjectStore } from '../../ports/object-store.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import { type DrySending, refusalOf } from './dry-send.ts';
import { ScratchObjects } from './scratch-objects.ts';

export interface DryWork extends Omit<DocumentWork, 'outputs'> {
  readonly distribution: Distribution;
  readonly pages: PageSource;
  readonly sending: DrySending;
}

export interface Prediction {
  readonly cut: CutDocument | GatheredDocument;
  readonly prepared: Preparation;
  /** What a run would have recorded, had every destination taken what it was given. */
  readonly records: DocumentRecords;
}

/** Outputs are made, since they may hold the document. Their keys are their digests, which outlast them. */
function keeperIn(outputs: ObjectStore): OutputKeeper {
  return {
    async keep({ contentType }, bytes) {
      const hash = createHash('sha256');
      let size = 0;
      async function* measured(): AsyncGenerator<Uint8Array> {
        for await (const chunk of bytes) {
          hash.update(chunk);
          size += chunk.length;
          yield chunk;
        }
      }
      const draft = randomUUID();
      await outputs.put(draft, measured());
      const key = hash.digest('hex');
      await outputs.copy(draft, key);
      return { key, size, contentType };
    },
    async keepText(pages) {
      for await (const _page of pages);
      return undefined;
    },
  };
}

/** What the planner needs, where nothing is stored and there is one configuration. */
export async function dryWork(
  config: Config,
  report: Report,
  parts: Pick<DryWork, 'job' | 'pages' | 'original' | 'sending'>,
): Promise<DryWork> {
  const distribution = await compileDistribution(config, report);
  return {
    ...parts,
    distribution,
    versions: { rules: '', tables: '' },
    secrets: parts.sending.secrets,
    pagesFor: () => parts.pages,
    distributionOf: async () => distribution,
    jobOf: async () => parts.job,
  };
}

/** Has the planner prepare one document, and takes its deliveries through their transitions. */
export async function predictDocument(work: DryWork, cut: Prediction['cut']): Promise<Prediction> {
  const outputs = new ScratchObjects();
  try {
    return await predictWith(outputs, work, cut);
  } finally {
    outputs.close();
  }
}

async function predictWith(outputs: ObjectStore, work: DryWork, cut: Prediction['cut']): Promise<Prediction> {
  const prepared = await prepareDocument({ ...work, outputs: keeperIn(outputs) }, cut);
  const { number, pages } = cut;
  const document = { kind: 'document', number, pages: countPages(pages), round: 0, history: [] } as const;
  if (prepared.held) {
    const held = { ...document, state: 'held', ...prepared.held, waiting: prepared.waiting } as const;
    return { cut, prepared, records: { document: held, deliveries: [] } };
  }
  const planned = prepared.deliveries
    .flatMap((one) => recordAfter(planDelivery(undefined, plannedOf(one, number, 0))) ?? [])
    // The order of their records.
    .sort((a, b) => byCharacter(a.name, b.name));
  const deliveries: DeliveryRecord[] = [];
  for (const one of planned) deliveries.push(await asIfSent(one, work, outputs));
  const rendered = { ...document, state: 'rendered', omissions: prepared.omissions } as const;
  return { cut, prepared, records: { document: rendered, deliveries } };
}

async function asIfSent(
  delivery: DeliveryRecord,
  work: DryWork,
  outputs: ObjectStore,
): Promise<DeliveryRecord> {
  // A job's own group closes as soon as everything is rendered. A bundle waits.
  if (delivery.membership?.scope === jobScope(work.job.id))
    return recordAfter(bundle(delivery, groupJobId(work.job))) ?? delivery;
  if (delivery.state !== 'queued') return delivery;
  const claimed = recordAfter(claim(delivery, { worker: '', until: 0 }));
  const refusal = await refusalOf(delivery, outputs, work.sending);
  const next = recordAfter(refusal ? refuse(claimed, refusal) : sent(claimed, {}));
  return next ? asIfSent(next, work, outputs) : delivery;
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
export async function prepareAlone(
  work: DryWork,
  cut: CutDocument,
  delivery: string,
  membership: Membership,
): Promise<{ readonly held: Reason | undefined; readonly output: StoredOutput | undefined }> {
  const parts = [partOf(work, cut, delivery, membership)];
  // Its file is written once for all its members, so this takes no name.
  const alone = { ...work, sending: { ...work.sending, written: new Map() } };
  const { records } = await predictDocument(alone, { ...cut, number: 1, key: membership.label, parts });
  return { held: holdsIn(records)[0], output: records.deliveries[0]?.output };
}

import { Hold } from '../../base/faults/hold.ts';
import type { MaybeReason, Reason } from '../../base/faults/reason.ts';
import { attributesOf } from '../../base/settings/attributes.ts';
import type { Config } from '../../delivery/config/config.ts';
import type { Report } from '../../delivery/reports/report.ts';
import type { NumberedPage } from '../../page/model/stored-pages.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import { drySending, type MailLimits } from '../planning/dry-send.ts';
import {
  type DryWork,
  dryWork,
  holdsIn,
  type Prediction,
  predictDocument,
  prepareAlone,
} from '../planning/predict-document.ts';
import { type DrawnSheet, drawSheet, excerptAround } from './draw-sheet.ts';
import { type Sample, samplePages } from './sample.ts';
import { coversAll, cutNearby, type IndexedCuts, knownCuts } from './sample-cuts.ts';

export interface PreviewRequest {
  readonly sample: Sample;
  readonly config: Config;
  readonly report: Report;
  readonly secrets: Secrets;
  readonly mail?: MailLimits | undefined;
  /** Of the spool, from 1. Past the end, the last. */
  readonly page: number;
  /** Of the document's output. Default: the one that goes with the page. */
  readonly sheet?: number | undefined;
}

export interface Preview extends Omit<MaybeReason, 'reason'> {
  readonly page: number;
  readonly pageCount: number;
  readonly lines: readonly string[];
  /** The page has a look of its own, as in AFP, which a copy keeps unless it is given a size. */
  readonly isComposed: boolean;
  /** Each field's value on this page. */
  readonly fields: Readonly<Record<string, string>>;
  /** False while only the pages nearby have been cut: numbers, groups and job fields may yet change. */
  readonly isExact: boolean;
  /** Absent for a page that is excluded. */
  readonly key?: string | undefined;
  /** Why a run would hold the page. `code` and `details` go with it. */
  readonly held?: string | undefined;
  readonly deliveries: readonly { name: string; channel: string; destination?: string; omitted?: string }[];
  readonly warnings: readonly string[];
  readonly sheet?: DrawnSheet | undefined;
}

/** One page's document, as the pipeline would plan and draw it. Its cost does not depend on the sample's length. */
export async function previewPage(request: PreviewRequest): Promise<Preview> {
  const { sample, config, report, secrets } = request;
  const pages = await samplePages(sample, report.input);
  const page = Math.min(request.page, pages.count);
  const { page: source } = (await pages.read([[page, page]]).next()).value as NumberedPage;
  const whole = await knownCuts(sample, report, pages);
  const cuts = whole ?? (await cutNearby(report, pages, page));
  const spool = {
    page,
    pageCount: pages.count,
    lines: source.lines,
    isComposed: source.composition !== undefined,
    fields: Object.fromEntries(report.splitter.fields.map(({ name, read }) => [name, read(source)])),
    isExact: whole !== undefined || coversAll(pages),
  };
  const { name, key, of = 1 } = { ...sample, ...pages.member };
  const warnings = new Set(of > 1 ? [`The zip file holds ${of} spools. This is the first, ${name}.`] : []);
  const warn = (warning: string): void => void warnings.add(warning);
  const job = {
    id: 'preview',
    name,
    attributes: attributesOf(name, {}),
    receivedAt: new Date().toISOString(),
    pagesRead: pages.count,
    documents: cuts.documents.length,
    fields: cuts.fields,
  };
  const original = (): AsyncIterable<Uint8Array> => sample.objects.read(key);
  const sending = drySending(config, secrets, request.mail);
  const work = await dryWork(config, report, { job, pages, original, sending });

  const holds = cuts.held ? [cuts.held] : [];
  const predictions: Prediction[] = [];
  for (const cut of cuts.documentsAt(page)) {
    const excerpt = { ...work, excerpt: excerptAround(cut.pages, page) };
    await predictNamesake(work, cuts, cut);
    const prediction = await predictDocument(excerpt, cut);
    predictions.push(prediction);
    holds.push(...holdsIn(prediction.records), ...(await groupHolds(excerpt, prediction, warn)));
    if (!prediction.prepared.held) prediction.prepared.warnings.forEach(warn);
  }
  const [first] = predictions;
  const sheet =
    first &&
    (await draw(work, first, page, request.sheet, warn).catch((fault: unknown): undefined => {
      if (!(fault instanceof Hold)) throw fault;
      if (!holds.some(({ reason }) => reason === fault.message)) warn(`It cannot be drawn. ${fault.message}`);
    }));
  const { reason: held, code, details } = holds[0] ?? {};
  const deliveries = predictions.flatMap(deliveriesOf);
  return { ...spool, key: first?.cut.key, held, code, details, deliveries, warnings: [...warnings], sheet };
}

/** A key that returns mostly asks for the file name that its first document has taken. */
async function predictNamesake(work: DryWork, cuts: IndexedCuts, cut: CutDocument): Promise<void> {
  const first = cuts.firstLike(cut);
  if (first !== cut) await predictDocument({ ...work, excerpt: excerptAround(first.pages, 1) }, first);
}

/** What would hold the groups that the document is in, as far as it alone decides that. */
async function groupHolds(
  work: DryWork,
  { cut, records }: Prediction,
  warn: (warning: string) => void,
): Promise<Reason[]> {
  const holds: Reason[] = [];
  for (const { name, state, membership } of records.deliveries) {
    const held = membership && (await prepareAlone(work, cut, name, membership)).held;
    if (held && state === 'bundled') holds.push(held);
    else if (held) warn(`It would be held when "${name}" goes out: ${held.reason}`);
  }
  return holds;
}

/** A document that is held for its address is still drawn, so that work on its design can go on. */
async function draw(
  work: DryWork,
  { cut, prepared }: Prediction,
  page: number,
  sheet: number | undefined,
  warn: (warning: string) => void,
): Promise<DrawnSheet | undefined> {
  const { distribution, job, secrets } = work;
  const documentFacts = prepared.held
    ? await distribution.readFacts(job, cut, { secrets, addresses: {} })
    : prepared.documentFacts;
  return drawSheet({ ...work, cut, documentFacts, warn }, page, sheet);
}

function deliveriesOf({ records: { document, deliveries } }: Prediction): Preview['deliveries'] {
  return [
    ...deliveries.map(({ name, channel, destination }) => ({ name, channel, destination })),
    ...(document.omissions ?? []).map(({ name, channel, reason }) => ({ name, channel, omitted: reason })),
  ];
}

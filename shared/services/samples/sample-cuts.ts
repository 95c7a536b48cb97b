import { LRUCache } from 'lru-cache';
import { shortId } from '../../base/text/digest.ts';
import { type Cutting, cutPages, keepAll } from '../../delivery/planner/cut-job.ts';
import type { Report } from '../../delivery/reports/report.ts';
import { listPages } from '../../page/model/page-ranges.ts';
import { readJson, writeJson } from '../../ports/json-objects.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import type { SpoolPages } from '../../split/splitting/cut-spool.ts';
import type { Splitter } from '../../split/splitting/splitter.ts';
import type { Sample, SamplePages } from './sample.ts';

export interface Cuts extends Pick<Cutting<unknown>, 'fields' | 'held'> {
  /** Their positions refer to the spool. */
  readonly documents: readonly CutDocument[];
}

/** Cuts that can be asked about one page without a search. */
export interface IndexedCuts extends Cuts {
  /** Several where filters overlap. */
  documentsAt(page: number): readonly CutDocument[];
  /** The first with the same key and filter, which may be itself. */
  firstLike(document: CutDocument): CutDocument;
}

const NEARBY_PAGES = 20;
const known = new LRUCache<string, IndexedCuts>({ max: 4 });

/** It changes with every setting that bears on the cuts, and with no other. */
function cutsKey({ prefix }: SamplePages, { settings, splitter }: Report): string {
  const { fields, pages, exclude, split, joblog, filters, deliver } = settings;
  const wanted = [...new Set(deliver.map(({ filter }) => filter ?? ''))];
  const reading = splitter.fields.map(({ decimalMark, addresses }) => [decimalMark, addresses]);
  return `${prefix}cuts-${shortId({ fields, pages, exclude, split, joblog, filters, wanted, reading })}.json`;
}

async function cut(spool: SpoolPages, splitter: Splitter): Promise<Cuts> {
  const { taken, fields, held } = await cutPages(spool, splitter, { add: ({ number }) => number }, keepAll);
  return { documents: taken, fields, held };
}

function indexed(cuts: Cuts): IndexedCuts {
  const byPage = new Map<number, CutDocument[]>();
  const byKey = new Map<string, CutDocument>();
  const keyOf = ({ key, filter }: CutDocument): string => `${filter} ${key}`;
  for (const document of cuts.documents) {
    for (const page of listPages(document.pages)) byPage.set(page, [...(byPage.get(page) ?? []), document]);
    if (!byKey.has(keyOf(document))) byKey.set(keyOf(document), document);
  }
  return {
    ...cuts,
    documentsAt: (page) => byPage.get(page) ?? [],
    firstLike: (document) => byKey.get(keyOf(document)) ?? document,
  };
}

/** The cuts of the whole sample, if `cutWholeSample` has made them for these settings. */
export async function knownCuts(
  sample: Sample,
  report: Report,
  pages: SamplePages,
): Promise<IndexedCuts | undefined> {
  const key = cutsKey(pages, report);
  if (!known.has(key) && (await sample.objects.head(key)))
    known.set(key, indexed(await readJson(sample.objects, key)));
  return known.get(key);
}

export async function cutWholeSample(sample: Sample, report: Report, pages: SamplePages): Promise<Cuts> {
  const earlier = await knownCuts(sample, report, pages);
  if (earlier) return earlier;
  const cuts = await cut(pages, report.splitter);
  const key = cutsKey(pages, report);
  await writeJson(sample.objects, key, cuts);
  known.set(key, indexed(cuts));
  return cuts;
}

/** Cuts only the pages around one, so that a preview never waits for the whole sample. */
export async function cutNearby(report: Report, pages: SamplePages, page: number): Promise<IndexedCuts> {
  const first = Math.max(1, Math.min(page - NEARBY_PAGES / 2, pages.count - NEARBY_PAGES + 1));
  const last = Math.min(pages.count, first + NEARBY_PAGES - 1);
  // Exclusions count pages from the start.
  const splitter = first === 1 ? report.splitter : { ...report.splitter, spoolExclusion: undefined };
  return indexed(await cut({ count: pages.count, read: () => pages.read([[first, last]]) }, splitter));
}

export const coversAll = (pages: SamplePages): boolean => pages.count <= NEARBY_PAGES;

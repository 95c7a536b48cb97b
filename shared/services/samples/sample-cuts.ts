import { LRUCache } from 'lru-cache';
import type { Report } from '../../delivery/reports/report.ts';
import type { StoredPages } from '../../page/model/stored-pages.ts';
import { readJson, writeJson } from '../../ports/json-objects.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import { cutSpool, type SpoolPages } from '../../split/splitting/cut-spool.ts';
import type { Splitter } from '../../split/splitting/splitter.ts';
import { besideSample, type Sample } from './sample.ts';

export interface Cuts {
  /** Their positions refer to the spool. */
  readonly documents: readonly CutDocument[];
  readonly jobFields: Readonly<Record<string, string>>;
}

/** Cuts that can be asked about one page without a search. */
export interface IndexedCuts extends Cuts {
  documentAt(page: number): CutDocument | undefined;
}

const NEARBY_PAGES = 20;
const known = new LRUCache<string, IndexedCuts>({ max: 4 });

/** It changes with every setting that bears on the cuts, and with no other. */
function cutsKey(sample: Sample, { input, settings, splitter }: Report): string {
  const { fields, pages, exclude, split, filters, deliver } = settings;
  const wanted = [...new Set(deliver.map(({ filter }) => filter ?? ''))];
  const mark = splitter.fields[0]?.decimalMark;
  return `${besideSample(sample, input, { fields, pages, exclude, split, filters, wanted, mark })}.json`;
}

async function cut(spool: SpoolPages, splitter: Splitter): Promise<Cuts> {
  const { documents: all, jobFields } = cutSpool(spool, splitter, { add: ({ number }) => number });
  const documents: CutDocument[] = [];
  for await (const document of all) documents.push(document);
  return { documents, jobFields: jobFields.values };
}

function indexed(cuts: Cuts): IndexedCuts {
  const byPage = new Map<number, CutDocument>();
  for (const document of cuts.documents.toReversed())
    for (const [first, last] of document.pages)
      for (let page = first; page <= last; page++) byPage.set(page, document);
  return { ...cuts, documentAt: (page) => byPage.get(page) };
}

/** The cuts of the whole sample, if `cutWholeSample` has made them for these settings. */
export async function knownCuts(sample: Sample, report: Report): Promise<IndexedCuts | undefined> {
  const key = cutsKey(sample, report);
  if (!known.has(key) && (await sample.objects.head(key)))
    known.set(key, indexed(await readJson(sample.objects, key)));
  return known.get(key);
}

export async function cutWholeSample(sample: Sample, report: Report, pages: StoredPages): Promise<Cuts> {
  const earlier = await knownCuts(sample, report);
  if (earlier) return earlier;
  const cuts = await cut(pages, report.splitter);
  const key = cutsKey(sample, report);
  await writeJson(sample.objects, key, cuts);
  known.set(key, indexed(cuts));
  return cuts;
}

/** Cuts only the pages around one, so that a preview never waits for the whole sample. */
export async function cutNearby(report: Report, pages: StoredPages, page: number): Promise<IndexedCuts> {
  const first = Math.max(1, Math.min(page - NEARBY_PAGES / 2, pages.count - NEARBY_PAGES + 1));
  const last = Math.min(pages.count, first + NEARBY_PAGES - 1);
  // Exclusions count pages from the start.
  const splitter = first === 1 ? report.splitter : { ...report.splitter, spoolExclusion: undefined };
  return indexed(await cut({ count: pages.count, read: () => pages.read([[first, last]]) }, splitter));
}

export const coversAll = (pages: StoredPages): boolean => pages.count <= NEARBY_PAGES;

import { documentSource, type SourceParts } from '../../delivery/reports/document-source.ts';
import type { Layout, TracedSheet } from '../../delivery/reports/layout.ts';
import type { TraceEntry } from '../../output/layout/trace.ts';
import { writePdf } from '../../output/pdf/write-pdf.ts';
import {
  countPages,
  describePages,
  listPages,
  type PageRanges,
  rangesOf,
} from '../../page/model/page-ranges.ts';
import { readAll } from '../../ports/read-all.ts';

export interface DrawnSheet {
  /** Among the document's sheets, from 1. */
  readonly number: number;
  readonly count: number;
  /** In points. */
  readonly width: number;
  readonly height: number;
  /** A PDF of this one sheet, in base64. */
  readonly pdf: string;
  /** What each element of the design did, the first time that it ran. */
  readonly elements: readonly TraceEntry[];
}

/** Of a longer document, only so many spool pages are laid out. */
const PREVIEWED_PAGES = 20;

/** Lays the document out as a real run does, and writes one of its sheets. Throws `Hold`. */
export async function drawSheet(
  parts: SourceParts,
  page: number,
  wanted?: number,
): Promise<DrawnSheet | undefined> {
  const { distribution, cut, warn } = parts;
  const pages = excerptAround(cut.pages, page);
  if (countPages(pages) < countPages(cut.pages))
    warn(
      `This document is long, so only pages ${describePages(pages)} are laid out. Page numbers and totals count only those.`,
    );
  const layout: Layout = (input) => distribution.layout({ ...input, trace: true });
  const source = documentSource({
    ...parts,
    distribution: { ...distribution, layout },
    excerpt: pages,
  });
  const sheets: TracedSheet[] = [];
  for await (const sheet of source.sheets()) sheets.push(sheet);
  const number = Math.min(wanted ?? listPages(pages).indexOf(page) + 1, sheets.length);
  const sheet = sheets[number - 1];
  if (!sheet) return undefined;

  async function* only(): AsyncGenerator<TracedSheet> {
    yield sheet as TracedSheet;
  }
  const pdf = await readAll(writePdf(only(), { title: source.title, warn }));
  const elements = new Map<string, TraceEntry>();
  for (const entry of sheet.trace ?? [])
    if (!elements.get(entry.origin.position)?.box) elements.set(entry.origin.position, entry);
  const { width, height } = sheet;
  return {
    number,
    count: sheets.length,
    width,
    height,
    pdf: pdf.toString('base64'),
    elements: [...elements.values()],
  };
}

/** A document's pages are taken in blocks; this is the one that holds the page. */
export function excerptAround(ranges: PageRanges, page: number): PageRanges {
  const before = ranges.reduce(
    (sum, [first, last]) => sum + Math.max(0, Math.min(last + 1, page) - first),
    0,
  );
  let skip = before - (before % PREVIEWED_PAGES);
  const block: number[] = [];
  for (const [first, last] of ranges) {
    for (let number = first + skip; number <= last && block.length < PREVIEWED_PAGES; number++)
      block.push(number);
    skip = Math.max(0, skip - (last - first + 1));
  }
  return rangesOf(block);
}

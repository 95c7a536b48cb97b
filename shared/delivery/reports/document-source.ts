import { Hold } from '../../base/faults/hold.ts';
import type { OutputSource } from '../../output/formats/output.ts';
import { shownPages } from '../../output/job-logs/front-pages.ts';
import type { Page } from '../../page/model/page.ts';
import { countPages, type PageRanges } from '../../page/model/page-ranges.ts';
import type { NumberedPage, PageSource } from '../../page/model/stored-pages.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import { jobLogIn } from '../job-logs/job-log-value.ts';
import type { Distribution } from './distribution.ts';
import type { JobFacts } from './document-values.ts';
import type { DocumentFacts } from './plan-delivery.ts';

export interface SourceParts extends Pick<OutputSource, 'secrets' | 'warn'> {
  readonly original?: OutputSource['original'];
  readonly distribution: Distribution;
  readonly job: JobFacts;
  readonly cut: CutDocument;
  readonly documentFacts: DocumentFacts;
  readonly pages: PageSource;
  /** For a preview: only the pages at these of its positions. */
  readonly excerpt?: PageRanges | undefined;
}

const NOTHING_TO_REPORT: Page = { lines: ['There are no pages to report.'] };

/** What outputs are made from. This is the only way from a document to pages, and it leads only to its own. */
export function documentSource({
  distribution,
  job,
  cut,
  documentFacts,
  pages: stored,
  excerpt,
  secrets,
  warn,
  original,
}: SourceParts): OutputSource {
  const { report, layout } = distribution;
  const count = countPages(excerpt ?? cut.pages);
  async function* ownPages(): AsyncGenerator<Page> {
    if (count === 0) yield NOTHING_TO_REPORT;
    let number = 0;
    for await (const one of stored.read(excerpt ?? cut.positions)) {
      if (one.page.omissions) accountFor(one, report.input.missing, warn);
      const shown = report.excludeLines(one.page, ++number);
      if (one.page.tree && !shown.tree && report.settings.design) {
        throw new Hold(
          '"excludeLines" would leave the design nothing to read by path. Remove it: a design shows only what it asks for.',
          { code: 'design-failed' },
        );
      }
      yield shown;
    }
  }
  const { values, document } = documentFacts;
  const log = jobLogIn(values);
  const pages = log?.summaryPages ? (): AsyncIterable<Page> => shownPages(log, ownPages()) : ownPages;
  const isWholeSpool =
    countPages(cut.pages) === job.pagesRead && !report.settings.excludeLines && !report.input.element;
  return {
    title: document.title,
    name: document.name,
    values,
    pages,
    sheets: () =>
      layout({
        pages,
        pageCount: Math.max(count, 1),
        number: cut.number,
        documentCount: job.documents ?? 1,
        values,
        warn,
      }),
    original: isWholeSpool ? original : undefined,
    receivedAt: job.receivedAt,
    secrets,
    warn,
  };
}

/** Nothing is left out of a document in silence. */
function accountFor(
  { number, page }: NumberedPage,
  missing: 'hold' | 'warn' = 'hold',
  warn: OutputSource['warn'],
): void {
  const { omissions = [] } = page;
  if (missing === 'warn') for (const omission of omissions) warn(`Page ${number}: ${omission}`);
  else {
    const others = omissions.length > 1 ? ` (It lacks ${omissions.length - 1} more.)` : '';
    throw new Hold(
      `Page ${number} is not complete. ${omissions[0]}${others} Or set input.missing: warn to send it as it is.`,
      { code: 'page-incomplete', details: { page: number } },
    );
  }
}

import { PageSpill } from '../../page/model/page-spill.ts';
import type { NumberedPage, PageSink } from '../../page/model/stored-pages.ts';
import { FieldValues } from '../fields/field-values.ts';
import { type CutDocument, cutDocuments, type PlacedPage } from './cut-documents.ts';
import { cutJobLogs } from './cut-job-logs.ts';
import { groupPages } from './group-pages.ts';
import { copySelection, selectPages } from './select-pages.ts';
import { rearranges, type Splitter } from './splitter.ts';

export interface SpoolPages {
  readonly count: number;
  read(): AsyncIterable<NumberedPage> | Iterable<NumberedPage>;
}

export interface CutSpool {
  readonly documents: AsyncIterable<CutDocument>;
  /** These two are complete once `documents` ends. */
  readonly excluded: readonly number[];
  readonly jobFields: FieldValues;
}

/**
 * From a spool's pages to its documents: the range and exclusions, grouping, cutting, each document's own
 * exclusions, then filters. Where the splitter `rearranges`, documents' positions refer to `copies`, which
 * gets their pages in order; otherwise to the spool.
 */
export function cutSpool(spool: SpoolPages, splitter: Splitter, copies: PageSink): CutSpool {
  const excluded: number[] = [];
  const jobFields = new FieldValues(splitter.fields.filter(({ settings }) => settings.scope === 'job'));

  async function* kept(place: (page: NumberedPage) => number): AsyncGenerator<PlacedPage> {
    const { first = 1, last = spool.count } = splitter.range ?? {};
    const isExcluded = splitter.spoolExclusion?.(spool.count);
    for await (const one of spool.read()) {
      jobFields.add(one.page, one.number);
      if (isExcluded?.(one.page) || one.number < first || one.number > last) excluded.push(one.number);
      else yield { ...one, position: place(one) };
    }
  }

  async function* rearranged(): AsyncGenerator<CutDocument> {
    const spill = new PageSpill();
    try {
      const spilled = kept((page) => spill.add(page));
      let number = 0;
      for await (const document of cutDocuments(
        splitter.group ? groupPages(spilled, spill, splitter.keys) : spilled,
        splitter,
      )) {
        for (const selection of selectPages(document, spill, splitter, (page) => excluded.push(page))) {
          yield { ...(await copySelection(document, selection, spill, copies, splitter)), number: ++number };
        }
      }
    } finally {
      spill.close();
    }
  }

  const documents = rearranges(splitter)
    ? rearranged()
    : (splitter.jobLogs ? cutJobLogs : cutDocuments)(
        kept(({ number }) => number),
        splitter,
      );
  return { documents, excluded, jobFields };
}

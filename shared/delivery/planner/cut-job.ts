import { Hold } from '../../base/faults/hold.ts';
import { because, type Reason, reasonOf } from '../../base/faults/reason.ts';
import { countPages } from '../../page/model/page-ranges.ts';
import { type PageSink, PageWriter, StoredPages } from '../../page/model/stored-pages.ts';
import type { ObjectStore } from '../../ports/object-store.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import { cutSpool, type SpoolPages } from '../../split/splitting/cut-spool.ts';
import { overlaps, rearranges, type Splitter } from '../../split/splitting/splitter.ts';
import { type PageSequence, pagesPrefix } from '../jobs/job-objects.ts';
import type { JobRecord } from '../jobs/job-record.ts';

/** What is known once the last document is cut. */
export interface Cutting<Taken> {
  readonly taken: Taken;
  /** In order. */
  readonly excluded: readonly number[];
  /** The values of the fields whose scope is the job. */
  readonly fields: Readonly<Record<string, string>>;
  /** Set when none of the documents may go. */
  readonly held?: Reason | undefined;
}

type Take<Taken> = (documents: AsyncIterable<CutDocument>) => Promise<Taken>;

export const sequenceOf = (splitter: Splitter): PageSequence =>
  rearranges(splitter) ? 'rearranged' : 'pages';

/** Cuts a job's stored pages, and accounts for each. The documents pass through `take`, and are not kept. */
export async function cutJob<Taken>(
  objects: ObjectStore,
  job: JobRecord,
  splitter: Splitter,
  take: Take<Taken>,
): Promise<Cutting<Taken>> {
  const spool = await StoredPages.open(objects, pagesPrefix(job, 'pages'), { readAhead: true });
  const copies = new PageWriter(objects, pagesPrefix(job, 'rearranged'));
  let pages = 0;
  async function* counted(documents: AsyncIterable<CutDocument>): AsyncGenerator<CutDocument> {
    for await (const document of documents) {
      pages += countPages(document.pages);
      yield document;
    }
  }
  const cutting = await cutPages(spool, splitter, copies, (all) => take(counted(all)));
  if (rearranges(splitter)) await copies.finish();

  if (cutting.held) return cutting;
  const excluded = cutting.excluded.length;
  if (overlaps(splitter) ? pages + excluded < job.pagesRead : pages + excluded !== job.pagesRead)
    throw new Error(
      `${job.pagesRead} pages were read, but ${pages} are in documents and ${excluded} excluded`,
    );
  return cutting;
}

/** The same for any pages. */
export async function cutPages<Taken>(
  spool: SpoolPages,
  splitter: Splitter,
  copies: PageSink,
  take: Take<Taken>,
): Promise<Cutting<Taken>> {
  const { documents, excluded, jobFields } = cutSpool(spool, splitter, copies);
  let unclear: Reason | undefined;
  async function* untilUnclear(): AsyncGenerator<CutDocument> {
    try {
      yield* documents;
    } catch (error) {
      // A page condition has no answer, so nobody knows where the cuts fall.
      if (!(error instanceof Hold)) throw error;
      unclear = reasonOf(error);
    }
  }
  const taken = await take(untilUnclear());
  const { values: fields, fault } = jobFields;
  return {
    taken,
    excluded: excluded.toSorted((a, b) => a - b),
    fields,
    // A wrong total would stand in every document, so none may go.
    held: unclear ?? (fault === undefined ? undefined : because('job-field-invalid', fault)),
  };
}

/** A `take` for those who can afford to keep them all. */
export async function keepAll<Document>(documents: AsyncIterable<Document>): Promise<Document[]> {
  const all: Document[] = [];
  for await (const document of documents) all.push(document);
  return all;
}

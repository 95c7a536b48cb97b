import pMap from 'p-map';
import { UsageError } from '../../base/faults/usage-error.ts';
import { type ArchivedDocument, positionOf } from '../../delivery/archive/archived-document.ts';
import type { Reach } from '../../delivery/archive/reach.ts';
import { type ArchiveQuery, cursorAt } from '../../delivery/archive/search/query.ts';
import type { Home } from '../../ports/home.ts';
import { type TextLine, textChunks } from './read-text.ts';
import { searchArchive } from './search/search.ts';

export interface TextHit extends TextLine {
  readonly column: number;
}

export interface FindOptions {
  readonly text: string;
  readonly matchCase?: boolean | undefined;
  /** The most lines from one document. */
  readonly hits?: number | undefined;
}

export interface DocumentHits {
  readonly hits: readonly TextHit[];
  /** There are more: the `from` that gives them. */
  readonly next?: number | undefined;
}

export interface ArchiveHits {
  readonly documents: readonly (DocumentHits & { readonly document: ArchivedDocument })[];
  readonly searched: number;
  /** How many of those had no text to search. */
  readonly withoutText: number;
  /** The window goes on: the `after` that searches more of it. */
  readonly next?: string | undefined;
}

const MAX_HITS = 1000;
const MAX_SOUGHT = 500;
const DOCUMENTS_A_CALL = 100;
const LINES_A_CALL = 1_000_000;

/** Each line that holds the text, which is taken as it stands, except that any run of blanks matches any other. */
export async function findInDocument(
  home: Home,
  document: ArchivedDocument,
  options: FindOptions & { readonly from?: number | undefined },
): Promise<DocumentHits> {
  const sought = soughtIn(options);
  const { hits: most = 100, from } = options;
  const hits: TextHit[] = [];
  for await (const lines of textChunks(home, document, { from })) {
    for (const line of lines) {
      const at = line.text.search(sought);
      if (at < 0) continue;
      if (hits.length === most) return { hits, next: line.number };
      hits.push({ ...line, column: at + 1 });
    }
  }
  return { hits };
}

/** Text has no index, so the query must state a window. One call searches a bounded part of it. */
export async function findInArchive(
  home: Home,
  reach: Reach,
  query: ArchiveQuery,
  options: FindOptions,
): Promise<ArchiveHits> {
  soughtIn(options);
  if (!(query.since || query.job || query.value || Object.keys(query.keys ?? {}).length > 0))
    throw new UsageError('Say where to look for the text: give "since", a key or a job.');
  const page = await searchArchive(home, reach, { ...query, limit: query.limit ?? DOCUMENTS_A_CALL });
  let lines = 0;
  const chosen = page.documents.filter(({ text }) => {
    const fits = lines < LINES_A_CALL;
    lines += text?.lines ?? 0;
    return fits;
  });
  const found = await pMap(
    chosen,
    async (document) => ({ document, ...(await findInDocument(home, document, options)) }),
    { concurrency: 8 },
  );
  const last = chosen.at(-1);
  return {
    documents: found.filter(({ hits }) => hits.length > 0),
    searched: chosen.length,
    withoutText: chosen.filter(({ text }) => !text).length,
    next: last && chosen.length < page.documents.length ? cursorAt(positionOf(last)) : page.next,
  };
}

function soughtIn({ text, matchCase, hits = 1 }: FindOptions): RegExp {
  if (text.trim() === '' || text.length > MAX_SOUGHT)
    throw new UsageError(`"text" must have from 1 to ${MAX_SOUGHT} characters.`);
  if (!Number.isInteger(hits) || hits < 1 || hits > MAX_HITS)
    throw new UsageError(`"hits" must be a whole number from 1 to ${MAX_HITS}.`);
  const literal = text
    .trim()
    .normalize('NFC')
    .replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return new RegExp(literal.replace(/\s+/g, '\\s+'), matchCase ? 'u' : 'iu');
}

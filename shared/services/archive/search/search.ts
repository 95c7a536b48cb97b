import { UsageError } from '../../../base/faults/usage-error.ts';
import type { ArchivedDocument } from '../../../delivery/archive/archived-document.ts';
import { folded } from '../../../delivery/archive/keys/key-values.ts';
import { type Reach, reaches } from '../../../delivery/archive/reach.ts';
import { type ArchiveQuery, typeSearchesFor, windowOf } from '../../../delivery/archive/search/query.ts';
import { readPage, type SearchPage } from '../../../delivery/archive/search/read-page.ts';
import type { Home } from '../../../ports/home.ts';
import { currentRules } from '../current-rules.ts';

export type { SearchPage };

export const DEFAULT_PAGE = 25;
export const MAX_PAGE = 500;
/** Throws `UsageError`, naming what is wrong with the query. */
export async function searchArchive(home: Home, reach: Reach, query: ArchiveQuery = {}): Promise<SearchPage> {
  const { limit = DEFAULT_PAGE, description, superseded, held, job } = query;
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_PAGE)
    throw new UsageError(`"limit" must be a whole number from 1 to ${MAX_PAGE}.`);
  const rules = await currentRules(home);
  const window = { ...windowOf(query, rules.timeZone), firstRows: limit + 1 };
  const searches = await typeSearchesFor(home.table, rules, reach, query);
  return readPage(
    home.table,
    searches,
    window,
    limit,
    (document) =>
      reaches(reach, document) &&
      (superseded === true || !document.supersededBy) &&
      (held !== true || document.hold !== undefined) &&
      (job === undefined || document.source?.job === job) &&
      (!description ||
        folded(`${document.description ?? ''}\n${document.name}`).includes(folded(description))),
  );
}

/** Every match, whatever `limit` says. */
export async function* allDocuments(
  home: Home,
  reach: Reach,
  query: ArchiveQuery = {},
): AsyncGenerator<ArchivedDocument> {
  let { after } = query;
  do {
    const page = await searchArchive(home, reach, { ...query, limit: 100, after });
    yield* page.documents;
    after = page.next;
  } while (after);
}

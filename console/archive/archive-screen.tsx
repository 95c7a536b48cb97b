import { Archive, SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Found } from '../api/api-types.ts';
import { apiUrl, type QueryOf, request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { usePaged } from '../api/use-paged.ts';
import { type Address, useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { DownloadLink } from '../ui/download-link.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { PageTurner } from '../ui/page-turner.tsx';
import { SelectionBar, useSelection } from '../ui/selection.tsx';
import { titleOf } from './archived.ts';
import { resultColumns } from './result-columns.tsx';
import { KEY_PREFIX, SearchForm } from './search-form.tsx';

const LINES_SHOWN = 3;
/** Text has no index, so a search of it needs a window. */
const TEXT_WINDOW = '30d';

function searchOf(query: Address['query']): QueryOf<'GET /archive/documents'> {
  const { type, value, since, until, job, description, superseded, held } = query;
  const key = Object.entries(query).flatMap(([name, wanted]) =>
    name.startsWith(KEY_PREFIX) ? `${name.slice(KEY_PREFIX.length)}=${wanted}` : [],
  );
  return {
    type,
    value,
    since,
    until,
    job,
    description,
    superseded,
    held,
    key: key.length > 0 ? key : undefined,
  };
}

export function ArchiveScreen(): VNode {
  const { query } = useAddress();
  const { text } = query;
  const search = searchOf(query);
  const isUnbounded = Boolean(text) && !(search.since || search.job || search.value || search.key);
  const types = useLoaded((signal) => request('GET /archive/types', { signal }), []);
  const route = text ? 'GET /archive/find' : 'GET /archive/documents';
  const asked: QueryOf<typeof route> = text
    ? { ...search, text, hits: LINES_SHOWN, since: isUnbounded ? TEXT_WINDOW : search.since }
    : search;
  const paged = usePaged<typeof route, QueryOf<typeof route>>(
    route,
    { query: asked },
    ({ documents }) => documents,
  );
  const rows =
    paged.value?.documents.map((one): Found => ('document' in one ? one : { document: one, hits: [] })) ?? [];
  const keyOf = ({ document }: Found): string => document.id;
  const selection = useSelection(rows, keyOf, ({ document }) => titleOf(document));
  const isSearch = Object.keys(query).length > 0;
  return (
    <Page
      title="Archive"
      summary="Documents as they were made, newest first."
      actions={
        isSearch &&
        !text &&
        rows.length > 1 && (
          <DownloadLink href={apiUrl('/archive/zip', search)}>All as a zip file</DownloadLink>
        )
      }
    >
      <SearchForm types={types.value?.types ?? []} />
      {isUnbounded && (
        <Notice>Text is sought in the last 30 days. Give a date or a key to look further back.</Notice>
      )}
      <div class="sheet">
        <Awaited loaded={paged}>
          {() =>
            rows.length > 0 ? (
              <DataTable
                label="Documents"
                rows={rows}
                keyOf={keyOf}
                columns={resultColumns(text)}
                selection={selection}
              />
            ) : isSearch ? (
              <EmptyState
                icon={SearchX}
                title="No document fits"
                action={<a href="/archive">Show the newest</a>}
              >
                The search box takes a whole key. For part of one, choose a type and write a pattern such as
                47*.
              </EmptyState>
            ) : (
              <EmptyState icon={Archive} title="Nothing has been archived yet">
                Give a report an archive delivery, and its documents can be found here by their keys.
              </EmptyState>
            )
          }
        </Awaited>
        <PageTurner paged={paged} />
      </div>
      <SelectionBar selection={selection} noun="document">
        <DownloadLink href={apiUrl('/archive/zip', { id: selection.rows.map(keyOf) })}>
          Download as a zip file
        </DownloadLink>
      </SelectionBar>
    </Page>
  );
}

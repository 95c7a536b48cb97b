import { FileText } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRoute } from 'preact-iso';
import type { ArchivedDetail } from '../api/api-types.ts';
import { path, request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Facts, Section } from '../ui/section.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { Time } from '../ui/time.tsx';
import { Trail } from '../ui/trail.tsx';
import { capitalised, sizeOf } from '../ui/wording.ts';
import { FileViewer } from '../viewer/file-viewer.tsx';
import { TextBrowser } from '../viewer/text-browser.tsx';
import { routeOf, titleOf } from './archived.ts';
import { DocumentActions } from './document-actions.tsx';
import { Marks } from './result-columns.tsx';
import { Versions } from './versions.tsx';

/** The viewer holds the whole file in memory. */
const MOST_VIEWED_BYTES = 50_000_000;

export function ArchivedScreen(): VNode {
  const id = useRoute().params.document ?? '';
  return <OneDocument key={id} id={id} />;
}

function OneDocument({ id }: { id: string }): VNode {
  const loaded = useLoaded(
    (signal) => request('GET /archive/documents/{document}', { params: { document: id }, signal }),
    [],
  );
  const isText = useAddress().query.view === 'text';
  const { value } = loaded;
  const here = path`/archive/${id}`;
  const tabs = [
    { label: 'Document', href: here, isCurrent: !isText },
    { label: 'Text', href: `${here}?view=text`, isCurrent: isText },
  ];
  return (
    <Page
      title={value ? titleOf(value) : 'Document'}
      parent={{ label: 'Archive', href: '/archive' }}
      summary={
        value && (
          <span class="row">
            <span>
              {value.type} · <Time at={value.storedAt} />
            </span>{' '}
            <Marks document={value} />
          </span>
        )
      }
      actions={value && <DocumentActions document={value} onChange={loaded.reload} />}
    >
      <Awaited loaded={loaded}>
        {(document) => (
          <>
            {document.supersededBy && (
              <Notice tone="warning">
                There is <a href={path`/archive/${document.supersededBy}`}>a newer version</a> of this
                document.
              </Notice>
            )}
            {document.text && <Tabs label="Views" tabs={tabs} />}
            {isText && document.text ? (
              <TextBrowser document={id} size={document.text} />
            ) : (
              <Shown document={document} />
            )}
          </>
        )}
      </Awaited>
    </Page>
  );
}

function Shown({ document }: { document: ArchivedDetail }): VNode {
  const { id, keys, name, size, job, hold, audit } = document;
  return (
    <div class="with-aside">
      <div class="sheet">
        {size <= MOST_VIEWED_BYTES ? (
          <FileViewer route={`${routeOf(id)}/content`} name={name} />
        ) : (
          <EmptyState icon={FileText} title="This file is too large to show here">
            It has {sizeOf(size)}. Download it{document.text && ', or read it under Text'}.
          </EmptyState>
        )}
      </div>
      <div class="stack">
        <Section title="Details">
          <Facts
            facts={[
              ...Object.entries(keys).map(([key, value]) => [capitalised(key), value] as const),
              ['File name', name],
              ['File size', sizeOf(size)],
              ['Made by', job && <a href={path`/jobs/${job}`}>This job</a>],
              ['Legal hold', hold?.reason],
            ]}
          />
        </Section>
        {(document.version > 1 || document.supersededBy) && <Versions document={document} />}
        <Section title="History">
          <Trail entries={audit} />
        </Section>
      </div>
    </div>
  );
}

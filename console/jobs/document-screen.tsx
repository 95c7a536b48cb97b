import { FileClock } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRoute } from 'preact-iso';
import type { Delivery, JobDocument } from '../api/api-types.ts';
import { path, request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { useRefresh } from '../api/use-refresh.ts';
import { OperationButtons } from '../operations/operation-buttons.tsx';
import { RemedyButtons } from '../operations/remedy-buttons.tsx';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { DownloadLink } from '../ui/download-link.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Section } from '../ui/section.tsx';
import { StateBadge, toneOf } from '../ui/state-badge.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { Trail } from '../ui/trail.tsx';
import { rangesOf } from '../ui/wording.ts';
import { FileViewer } from '../viewer/file-viewer.tsx';
import { nameOf } from './job.ts';

/** One document of a job: where it went, and the very file that went. */
export function DocumentScreen(): VNode {
  const { job: id = '', document: number = '' } = useRoute().params;
  const loaded = useLoaded(
    (signal) =>
      Promise.all([
        request('GET /jobs/{job}', { params: { job: id }, signal }),
        request('GET /jobs/{job}/documents/{document}', { params: { job: id, document: number }, signal }),
      ]),
    [id, number],
  );
  const [job, document] = loaded.value ?? [];
  useRefresh(loaded, document?.state === 'pending');
  return (
    <Page
      title={document ? nameOf(document) : 'Document'}
      parent={{ label: job?.name ?? 'Job', href: path`/jobs/${id}` }}
      summary={
        document && (
          <span class="row">
            <StateBadge state={document.state} /> {document.pages.length === 1 ? 'Page' : 'Pages'}{' '}
            {rangesOf(document.pages)} of the spool
          </span>
        )
      }
      actions={
        job &&
        document && (
          <>
            <RemedyButtons job={job} document={document} onDone={loaded.reload} />
            <OperationButtons target={{ jobs: [job], documents: [document] }} onDone={loaded.reload} />
          </>
        )
      }
    >
      <Awaited loaded={loaded}>
        {([, shown]) => (
          <>
            {shown.reason && <Notice tone={toneOf(shown.state)}>{shown.reason}</Notice>}
            {shown.warnings?.map((warning) => (
              <Notice key={warning} tone="warning">
                {warning}
              </Notice>
            ))}
            <div class="with-aside">
              <div class="stack">
                {shown.deliveries.length > 0 && <Deliveries document={shown} />}
                <Outputs document={shown} />
              </div>
              <Section title="Audit trail">
                <Trail entries={shown.audit} />
              </Section>
            </div>
          </>
        )}
      </Awaited>
    </Page>
  );
}

function Deliveries({ document }: { document: JobDocument }): VNode {
  const destinationOf = ({ destination, readdressedTo, reason, recipients }: Delivery): VNode => (
    <>
      {readdressedTo ? `Readdressed to ${readdressedTo}` : destination}
      {reason !== document.reason && <small>{reason}</small>}
      {recipients?.map(({ address, state }) => (
        <small key={address}>
          {address}: {state}
        </small>
      ))}
    </>
  );
  return (
    <div class="sheet">
      <DataTable
        label="Deliveries"
        rows={document.deliveries}
        columns={[
          { title: 'Delivery', kind: 'tight', cell: ({ name }) => name },
          { title: 'State', kind: 'tight', cell: ({ state }) => <StateBadge state={state} /> },
          { title: 'Destination', cell: destinationOf },
        ]}
      />
    </div>
  );
}

function Outputs({ document }: { document: JobDocument }): VNode {
  const { query, linkTo } = useAddress();
  const made = document.deliveries.filter(({ output }) => output);
  const chosen = made.find(({ name }) => name === query.delivery) ?? made[0];
  if (!chosen?.output) {
    return (
      <div class="sheet">
        <EmptyState icon={FileClock} title="No file has been made">
          A document is laid out once its deliveries can be planned.
        </EmptyState>
      </div>
    );
  }
  const tabs = made.map(({ name }) => ({
    label: name,
    href: linkTo({ delivery: name }),
    isCurrent: name === chosen.name,
  }));
  return (
    <Section
      title="Output"
      actions={<DownloadLink href={`${chosen.output}?download=true`}>Download</DownloadLink>}
    >
      {tabs.length > 1 && <Tabs label="Outputs" tabs={tabs} />}
      <FileViewer
        key={chosen.output + chosen.state}
        route={chosen.output.replace(/^\/api/, '')}
        name={nameOf(document)}
      />
    </Section>
  );
}

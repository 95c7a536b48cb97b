import { SearchX } from 'lucide-preact';
import { Fragment, type VNode } from 'preact';
import type { Job, JobDetail, JobDocument } from '../api/api-types.ts';
import { path } from '../api/request.ts';
import { OperationButtons } from '../operations/operation-buttons.tsx';
import { useRole } from '../shell/me.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Choice, Filters, SearchBox } from '../ui/filters.tsx';
import { PageTurner } from '../ui/page-turner.tsx';
import { Section } from '../ui/section.tsx';
import { SelectionBar, useSelection } from '../ui/selection.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { capitalised, figure, rangesOf } from '../ui/wording.ts';
import { documentCount, nameOf } from './job.ts';
import { useDocuments } from './use-documents.ts';

const MOST_PAGE_CHARACTERS = 20;

export function DocumentLink({ job, document }: { job: Job; document: JobDocument }): VNode {
  return (
    <a class="name-link" href={path`/jobs/${job.id}/documents/${document.number}`}>
      {nameOf(document)}
    </a>
  );
}

function pagesOf({ pages }: JobDocument): string {
  const ranges = rangesOf(pages);
  return ranges.length > MOST_PAGE_CHARACTERS ? `${figure(pages.length)} pages` : ranges;
}

function deliveriesOf({ state, deliveries }: JobDocument): VNode {
  if (deliveries.length === 0) return <StateBadge state={state} />;
  return (
    <div class="delivery-lines">
      {deliveries.map(({ name, state, destination }) => (
        <Fragment key={name}>
          <StateBadge state={state} />
          <small>{name}</small>
          <span>{destination}</span>
        </Fragment>
      ))}
    </div>
  );
}

export function DocumentList({ job, onChange }: { job: JobDetail; onChange(): void }): VNode {
  const { key, state } = useAddress().query;
  const paged = useDocuments(job, { key, state });
  const selection = useSelection(paged.value?.documents, ({ number }) => number, nameOf);
  const isOperator = useRole('operator');
  const states = Object.entries(job.documentCounts)
    .filter(([name, count]) => count > 0 || name === state)
    .map(([name, count]) => [name, `${capitalised(name)} (${figure(count)})`] as const);
  const columns: Column<JobDocument>[] = [
    { title: 'Document', kind: 'tight', cell: (document) => <DocumentLink job={job} document={document} /> },
    { title: 'Pages', kind: 'tight', cell: pagesOf },
    { title: 'Deliveries', cell: deliveriesOf },
  ];
  function onDone(): void {
    selection.set(selection.rows, false);
    onChange();
  }
  return (
    <Section
      title="Documents"
      actions={
        <Filters label="Filter the documents">
          <SearchBox name="key" label="Key" hint="Exact key" />
          <Choice
            name="state"
            label="State"
            options={[['', `All (${figure(documentCount(job))})`], ...states]}
          />
        </Filters>
      }
    >
      <Awaited loaded={paged}>
        {({ documents }) =>
          documents.length > 0 ? (
            <DataTable
              label="Documents"
              rows={documents}
              keyOf={({ number }) => number}
              columns={columns}
              selection={isOperator && selection}
            />
          ) : (
            <EmptyState icon={SearchX} title="No document fits">
              Type a key in full, as it is printed, or choose another state.
            </EmptyState>
          )
        }
      </Awaited>
      <PageTurner paged={paged} />
      <SelectionBar selection={selection} noun="document">
        <OperationButtons target={{ jobs: [job], documents: selection.rows }} onDone={onDone} />
      </SelectionBar>
    </Section>
  );
}

import { Inbox, SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Job } from '../api/api-types.ts';
import { path } from '../api/request.ts';
import { usePaged } from '../api/use-paged.ts';
import { useRefresh } from '../api/use-refresh.ts';
import { OperationButtons } from '../operations/operation-buttons.tsx';
import { useRole } from '../shell/me.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Choice, Filters, PERIODS, SearchBox } from '../ui/filters.tsx';
import { Page } from '../ui/page.tsx';
import { PageTurner } from '../ui/page-turner.tsx';
import { SelectionBar, useSelection } from '../ui/selection.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { Time } from '../ui/time.tsx';
import { capitalised, figure } from '../ui/wording.ts';
import { documentCount, isBusy, needsAPerson } from './job.ts';
import { PageBar } from './page-account.tsx';
import { UploadButton } from './upload-button.tsx';
import { useReports } from './use-reports.ts';

const STATES = ['processing', 'waiting', 'done', 'held', 'failed', 'unmatched', 'duplicate', 'cancelled'];

const COLUMNS: readonly Column<Job>[] = [
  {
    title: 'Spool',
    cell: (job) => (
      <>
        <a class="name-link" href={path`/jobs/${job.id}`}>
          {job.name}
        </a>{' '}
        {job.testTo && <span class="badge info">Test</span>}
        {needsAPerson(job) && <small>{job.reason}</small>}
      </>
    ),
  },
  { title: 'Report', kind: 'tight', cell: ({ report }) => report ?? <span class="muted">None</span> },
  { title: 'State', kind: 'tight', cell: ({ state }) => <StateBadge state={state} /> },
  { title: 'Progress', kind: 'tight', cell: ({ pages }) => <PageBar pages={pages} /> },
  { title: 'Pages', kind: 'number', cell: ({ pages }) => figure(pages.read) },
  { title: 'Documents', kind: 'number', cell: (job) => figure(documentCount(job)) },
  { title: 'Received', kind: 'tight', cell: ({ received }) => <Time at={received} /> },
];

export function JobsScreen(): VNode {
  const { spool, report, state, since } = useAddress().query;
  const query = { spool: spool && `*${spool}*`, report, state, since };
  const paged = usePaged('GET /jobs', { query }, ({ jobs }) => jobs);
  useRefresh(paged, paged.value?.jobs.some(isBusy) ?? false);
  const selection = useSelection(
    paged.value?.jobs,
    ({ id }) => id,
    ({ name }) => name,
  );
  const reports = useReports().map(({ name }) => [name, name] as const);
  const isOperator = useRole('operator');
  function onDone(): void {
    selection.set(selection.rows, false);
    paged.reload();
  }
  return (
    <Page
      title="Jobs"
      summary="Every spool that has arrived, and what became of its pages."
      actions={<UploadButton />}
    >
      <Filters label="Filter the jobs">
        <SearchBox name="spool" label="Spool name" />
        <Choice name="report" label="Report" options={[['', 'All reports'], ...reports]} />
        <Choice
          name="state"
          label="State"
          options={[['', 'All states'], ...STATES.map((one) => [one, capitalised(one)] as const)]}
        />
        <Choice name="since" label="Received" options={PERIODS} />
      </Filters>
      <div class="sheet">
        <Awaited loaded={paged}>
          {({ jobs }) =>
            jobs.length > 0 ? (
              <DataTable
                label="Jobs"
                rows={jobs}
                keyOf={({ id }) => id}
                columns={COLUMNS}
                selection={isOperator && selection}
              />
            ) : Object.values(query).some(Boolean) ? (
              <EmptyState icon={SearchX} title="No job fits" action={<a href="/jobs">Show all jobs</a>}>
                Try a longer period, or fewer filters.
              </EmptyState>
            ) : (
              <EmptyState icon={Inbox} title="No spool has arrived yet">
                A job starts when a host prints to Fanfold, or when somebody uploads a spool.
              </EmptyState>
            )
          }
        </Awaited>
        <PageTurner paged={paged} />
      </div>
      <SelectionBar selection={selection} noun="job">
        <OperationButtons target={{ jobs: selection.rows }} onDone={onDone} />
      </SelectionBar>
    </Page>
  );
}

import { SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import type { AccessEntry } from '../api/api-types.ts';
import { usePaged } from '../api/use-paged.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Choice, Filters, PERIODS, SearchBox } from '../ui/filters.tsx';
import { PageTurner } from '../ui/page-turner.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { Time } from '../ui/time.tsx';
import { capitalised } from '../ui/wording.ts';

const OUTCOMES = ['done', 'denied', 'refused', 'failed', 'started'].map(
  (one) => [one, capitalised(one)] as const,
);

const COLUMNS: readonly Column<AccessEntry>[] = [
  { title: 'Time', kind: 'tight', cell: ({ at }) => <Time at={at} seconds /> },
  { title: 'Who', kind: 'tight', cell: ({ by }) => by ?? <span class="muted">Not signed in</span> },
  { title: 'Outcome', kind: 'tight', cell: ({ outcome }) => <StateBadge state={outcome} /> },
  {
    title: 'Action',
    cell: ({ action, request, detail }) => (
      <>
        {action} <small>{[request, detail].filter(Boolean).join(' · ')}</small>
      </>
    ),
  },
];

export function AccessLog(): VNode {
  const { text, by, action, outcome, since } = useAddress().query;
  const query = { text, by, action, outcome, since };
  const paged = usePaged('GET /audit', { query }, ({ entries }) => entries);
  return (
    <>
      <Filters label="Filter the audit trail">
        <SearchBox name="text" label="Text" hint="A job, a key or other text" />
        <input name="by" aria-label="Who" placeholder="Who" size={14} />
        <input name="action" aria-label="Action" placeholder="Action: operation" size={16} />
        <Choice name="outcome" label="Outcome" options={[['', 'All outcomes'], ...OUTCOMES]} />
        <Choice name="since" label="Period" options={PERIODS} />
      </Filters>
      <div class="sheet">
        <Awaited loaded={paged}>
          {({ entries }) =>
            entries.length > 0 ? (
              <DataTable label="Audit trail" rows={entries} columns={COLUMNS} />
            ) : (
              <EmptyState icon={SearchX} title="No entry fits">
                Try a longer period, or fewer filters.
              </EmptyState>
            )
          }
        </Awaited>
        <PageTurner paged={paged} />
      </div>
    </>
  );
}

import type { VNode } from 'preact';
import type { Figures, Report } from '../api/api-types.ts';
import type { Loaded } from '../api/use-loaded.ts';
import { ReportButtons } from '../operations/named-buttons.tsx';
import { useRole } from '../shell/me.ts';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Section } from '../ui/section.tsx';
import { durationOf, figure } from '../ui/wording.ts';
import type { Needs } from './attention.tsx';
import { meanSecondsOf, sumOf } from './figures.ts';

interface Props {
  readonly reports: readonly Report[];
  readonly rows: readonly Figures[];
  readonly needs: Loaded<Needs>;
}

/** The published reports, and any other that had jobs in the period. */
export function ReportTable({ reports, rows, needs }: Props): VNode {
  const isOperator = useRole('operator');
  const names = [...new Set([...reports.map(({ name }) => name), ...rows.map(({ report }) => report)])];
  const rowsOf = (name: string | null): Figures[] => rows.filter(({ report }) => report === name);
  const published = (name: string | null): Report | undefined => reports.find((one) => one.name === name);
  const total = (title: string, amountOf: (row: Figures) => number | undefined): Column<string | null> => ({
    title,
    kind: 'number',
    cell: (name) => figure(sumOf(rowsOf(name), amountOf)),
  });
  const buttonsFor = (report: string | undefined): VNode => (
    <ReportButtons
      kind="quiet"
      name={report}
      isPaused={needs.value?.pauses.some((one) => one.report === report) ?? false}
      onChange={needs.reload}
    />
  );
  const nameOf = (name: string | null): VNode =>
    name === null ? (
      <span class="muted">No report</span>
    ) : (
      <>
        <a class="name-link" href={`/jobs?${new URLSearchParams({ report: name })}`}>
          {name}
        </a>{' '}
        {published(name)?.testTo && (
          <span class="badge info">Test: all goes to {published(name)?.testTo}</span>
        )}
      </>
    );
  function timeOf(name: string | null): string {
    const seconds = meanSecondsOf(rowsOf(name));
    return seconds === undefined ? '' : durationOf(seconds);
  }
  return (
    <Section title="Reports" actions={buttonsFor(undefined)}>
      <DataTable
        label="Reports"
        rows={names}
        keyOf={(name) => name ?? ''}
        columns={[
          { title: 'Report', cell: nameOf },
          total('Jobs', ({ jobs }) => jobs),
          total('Failed jobs', ({ states }) => states.failed),
          total('Documents', ({ documents }) => documents),
          total('Pages', ({ pages }) => pages.read),
          total('Held pages', ({ pages }) => pages.held),
          { title: 'Mean time', kind: 'number', cell: timeOf },
          isOperator && {
            title: 'Actions',
            kind: 'actions',
            cell: (name) => name && published(name) && buttonsFor(name),
          },
        ]}
      />
    </Section>
  );
}

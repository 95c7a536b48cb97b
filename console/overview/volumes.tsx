import { Inbox } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Figures } from '../api/api-types.ts';
import { request } from '../api/request.ts';
import { type Loaded, useLoaded } from '../api/use-loaded.ts';
import { useReports } from '../jobs/use-reports.ts';
import { useRole } from '../shell/me.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Tabs } from '../ui/tabs.tsx';
import type { Needs } from './attention.tsx';
import { DayChart, type Series } from './day-chart.tsx';
import { lastDays } from './figures.ts';
import { ReportTable } from './report-table.tsx';

const PERIODS = [7, 30, 90];

const PAGES: readonly Series[] = [
  { label: 'Used', tone: 'good', amountOf: ({ pages }) => pages.used },
  { label: 'Excluded', tone: '', amountOf: ({ pages }) => pages.excluded },
  { label: 'Held', tone: 'warning', amountOf: ({ pages }) => pages.held },
];

const inStates =
  (...names: string[]) =>
  ({ states }: Figures): number =>
    names.reduce((sum, name) => sum + (states[name] ?? 0), 0);

const JOBS: readonly Series[] = [
  { label: 'Done', tone: 'good', amountOf: inStates('done') },
  { label: 'Other', tone: '', amountOf: inStates('processing', 'waiting', 'duplicate', 'cancelled') },
  { label: 'Held or unmatched', tone: 'warning', amountOf: inStates('held', 'unmatched') },
  { label: 'Failed', tone: 'bad', amountOf: inStates('failed') },
];

export function Volumes({ needs }: { needs: Loaded<Needs> }): VNode {
  const { query, linkTo } = useAddress();
  const period = PERIODS.find((one) => String(one) === query.days) ?? 7;
  const reports = useReports();
  const isDesigner = useRole('designer');
  // It reads every job of the period, so it is asked again only when what needs attention has changed.
  const stopped = needs.value?.jobs.map(({ id, pages }) => id + pages.held).join();
  const loaded = useLoaded(
    async (signal) => {
      if (stopped === undefined && !needs.error) return undefined;
      const days = lastDays(period);
      const query = { since: days[0], daily: true };
      return {
        days,
        rows: (await request('GET /statistics', { query, signal })).reports,
      };
    },
    [period, stopped, Boolean(needs.error)],
  );
  const tabs = PERIODS.map((days) => ({
    label: `Last ${days} days`,
    href: linkTo({ days: String(days) }),
    isCurrent: days === period,
  }));
  const start = isDesigner && (
    <a class="button primary" href="/designer">
      Start from a sample
    </a>
  );
  return (
    <Awaited loaded={loaded}>
      {(volumes) =>
        volumes && volumes.rows.length + reports.length > 0 ? (
          <>
            <Tabs label="Period" tabs={tabs} />
            <div class="halves">
              <DayChart title="Pages" {...volumes} series={PAGES} />
              <DayChart title="Jobs" {...volumes} series={JOBS} />
            </div>
            <ReportTable reports={reports} rows={volumes.rows} needs={needs} />
          </>
        ) : (
          <div class="sheet">
            <EmptyState icon={Inbox} title="There is no report yet" action={start}>
              A report says how to split a spool, lay it out and deliver it. The designer drafts one from a
              sample.
            </EmptyState>
          </div>
        )
      }
    </Awaited>
  );
}

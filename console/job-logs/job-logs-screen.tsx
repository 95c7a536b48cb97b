import { ScrollText, SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import type { JobLogEntry } from '../api/api-types.ts';
import { path } from '../api/request.ts';
import { usePaged } from '../api/use-paged.ts';
import { useRefresh } from '../api/use-refresh.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Choice, Filters, PERIODS, SearchBox } from '../ui/filters.tsx';
import { Page } from '../ui/page.tsx';
import { PageTurner } from '../ui/page-turner.tsx';
import { durationOf } from '../ui/wording.ts';
import { clockOf, meaningOf, secondsOf, toneOfCode } from './job-log.ts';

const SHOW = [
  ['', 'All results'],
  ['failed', 'Failed'],
  ['unchecked', 'Failed, not looked at'],
] as const;

function took(log: JobLogEntry): string {
  const seconds = secondsOf(log);
  return seconds === undefined ? '' : durationOf(seconds);
}

const COLUMNS: readonly Column<JobLogEntry>[] = [
  {
    title: 'Job',
    kind: 'tight',
    cell: ({ document, name }) => (
      <a class="name-link" href={path`/job-logs/${document}`}>
        {name}
      </a>
    ),
  },
  { title: 'Number', kind: 'tight', cell: ({ id }) => id },
  {
    title: 'Result',
    cell: (log) => (
      <span class="row">
        <span class={`badge ${toneOfCode(log.code, log)}`}>{log.code}</span>
        {log.failed && ['Failed', meaningOf(log.code)].filter(Boolean).join(': ')}
        {log.failed && !log.checked && <span class="badge info">Not looked at</span>}
      </span>
    ),
  },
  { title: 'Group', kind: 'tight', cell: ({ group }) => group },
  { title: 'Net', kind: 'tight', cell: ({ net }) => net },
  { title: 'Started, host time', kind: 'number', cell: ({ start }) => clockOf(start) },
  { title: 'Took', kind: 'number', cell: took },
];

export function JobLogsScreen(): VNode {
  const { name, code, group, since, show } = useAddress().query;
  const query = {
    name: name && `${name.toUpperCase().replace(/\*$/, '')}*`,
    code,
    group,
    since,
    failed: show === 'failed' || undefined,
    unchecked: show === 'unchecked' || undefined,
  };
  const paged = usePaged('GET /job-logs', { query }, ({ jobLogs }) => jobLogs);
  useRefresh(paged, false);
  return (
    <Page title="Job logs" summary="The output of the host's batch jobs, the latest to arrive first.">
      <Filters label="Filter the job logs">
        <SearchBox name="name" label="Job name" hint="Job name, or its start" />
        <input name="code" aria-label="Code" placeholder="Code: S0C7, >4" size={14} />
        <input name="group" aria-label="Group" placeholder="Group: FIN.*" size={14} />
        <Choice name="show" label="Result" options={SHOW} />
        <Choice name="since" label="Arrived" options={PERIODS} />
      </Filters>
      <div class="sheet">
        <Awaited loaded={paged}>
          {({ jobLogs }) =>
            jobLogs.length > 0 ? (
              <DataTable label="Job logs" rows={jobLogs} columns={COLUMNS} />
            ) : Object.values(query).some(Boolean) ? (
              <EmptyState
                icon={SearchX}
                title="No job log fits"
                action={<a href="/job-logs">Show all job logs</a>}
              >
                Try a longer period, or fewer filters.
              </EmptyState>
            ) : (
              <EmptyState icon={ScrollText} title="No job log has arrived yet">
                They appear here when a report with a joblog setting archives them.
              </EmptyState>
            )
          }
        </Awaited>
        <PageTurner paged={paged} />
      </div>
    </Page>
  );
}

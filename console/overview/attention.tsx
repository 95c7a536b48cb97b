import { CircleCheck } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { Job } from '../api/api-types.ts';
import { type AnswerOf, path } from '../api/request.ts';
import { type Paged, usePaged } from '../api/use-paged.ts';
import { useRefresh } from '../api/use-refresh.ts';
import { verdictOf } from '../job-logs/job-log.ts';
import { ReportButtons } from '../operations/named-buttons.tsx';
import { OperationButtons } from '../operations/operation-buttons.tsx';
import { Awaited } from '../ui/awaited.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { PageTurner } from '../ui/page-turner.tsx';
import { Section } from '../ui/section.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { Time } from '../ui/time.tsx';
import '../jobs/jobs.css';

export type Needs = AnswerOf<'GET /attention'>;

const LOGS_SHOWN = 3;

interface ItemProps {
  readonly name: string;
  readonly href?: string;
  readonly state: string;
  readonly at: string;
  readonly note?: string;
  readonly reason?: string;
  readonly children: ComponentChildren;
}

function Item({ name, href, state, at, note, reason, children }: ItemProps): VNode {
  return (
    <li>
      <div>
        <div class="row">
          {href ? (
            <a class="name-link" href={href}>
              {name}
            </a>
          ) : (
            <strong>{name}</strong>
          )}
          <StateBadge state={state} />
          <small>
            {note && `${note} · `}
            <Time at={at} />
          </small>
        </div>
        <p>{reason}</p>
      </div>
      <div class="row">{children}</div>
    </li>
  );
}

function JobItem({ job, onChange }: { job: Job; onChange(): void }): VNode {
  const href = path`/jobs/${job.id}`;
  return (
    <Item
      name={job.name}
      href={href}
      state={job.state}
      at={job.received}
      note={job.report ?? undefined}
      reason={job.reason}
    >
      <OperationButtons target={{ jobs: [job] }} shows={(name) => name === 'release'} onDone={onChange} />
      <a class="button primary" href={href} aria-label={`Open ${job.name}`}>
        Open
      </a>
    </Item>
  );
}

/** Everything that waits for a person: pauses, stopped jobs, and failed job logs that nobody has opened. */
export function Attention({ needs }: { needs: Paged<Needs> }): VNode {
  const logs = usePaged(
    'GET /job-logs',
    { query: { unchecked: true, limit: LOGS_SHOWN } },
    ({ jobLogs }) => jobLogs,
  );
  useRefresh(logs, false);
  const failed = logs.value?.jobLogs ?? [];
  return (
    <Section
      title="Needs attention"
      actions={logs.value?.cursor && <a href="/job-logs?show=unchecked">All failed job logs</a>}
    >
      <ErrorNotice error={needs.error ? undefined : logs.error} onRetry={logs.reload} />
      <Awaited loaded={needs}>
        {({ jobs, pauses }) =>
          jobs.length + pauses.length + failed.length === 0 ? (
            <p class="all-clear">
              <CircleCheck size={20} aria-hidden="true" /> Nothing is waiting for you.
            </p>
          ) : (
            <ul class="held-items">
              {pauses.map(({ report, since, by }) => (
                <Item
                  key={report}
                  name={report ?? 'The intake'}
                  state="paused"
                  at={since}
                  note={by}
                  reason="New spools are kept, and wait."
                >
                  <ReportButtons name={report} isPaused onChange={needs.reload} />
                </Item>
              ))}
              {jobs.map((job) => (
                <JobItem key={job.id} job={job} onChange={needs.reload} />
              ))}
              {failed.map((log) => {
                const href = path`/job-logs/${log.document}`;
                return (
                  <Item
                    key={href}
                    name={log.name}
                    href={href}
                    state="failed"
                    at={log.storedAt}
                    note="Job log"
                    reason={`${verdictOf(log)} Nobody has looked at it yet.`}
                  >
                    <a class="button primary" href={href} aria-label={`Open ${log.name}`}>
                      Open
                    </a>
                  </Item>
                );
              })}
            </ul>
          )
        }
      </Awaited>
      <PageTurner paged={needs} />
    </Section>
  );
}

import type { VNode } from 'preact';
import type { JobLog } from '../api/api-types.ts';
import { path } from '../api/request.ts';
import { DataTable } from '../ui/data-table.tsx';
import { Facts, Section } from '../ui/section.tsx';
import { capitalised, figure } from '../ui/wording.ts';
import { clockOf, meaningOf, toneOfCode } from './job-log.ts';

/** IBM i counts a message as an error from this severity. */
const ERROR_SEVERITY = 20;

export function placeIn(log: string, { page, line }: { page: number; line: number }): string {
  return `${path`/job-logs/${log}`}?view=text&page=${page}&line=${line}`;
}

/** The verdict first: it is often all that a reader needs. */
export function Steps({ log }: { log: JobLog }): VNode {
  const { steps, dataSets } = log;
  const messages = log.messages.filter(({ severity = ERROR_SEVERITY }) => severity >= ERROR_SEVERITY);
  const linkTo = (place: { page: number; line: number }, name: string): VNode => (
    <a class="name-link" href={placeIn(log.document, place)}>
      {name}
    </a>
  );
  const resultOf = ({ code }: JobLog['steps'][number]): VNode => (
    <span class="row">
      <span class={`badge ${toneOfCode(code, log)}`}>{code}</span> {capitalised(meaningOf(code))}
    </span>
  );
  return (
    <div class="with-aside">
      <div class="stack">
        {steps.length > 0 && (
          <div class="sheet">
            <DataTable
              label="Steps"
              rows={steps}
              columns={[
                { title: 'Step', cell: ({ name }) => name },
                steps.some(({ procStep }) => procStep) && {
                  title: 'Procedure step',
                  cell: ({ procStep }) => procStep,
                },
                { title: 'Program', cell: ({ program }) => program },
                { title: 'Result', cell: resultOf },
              ]}
            />
          </div>
        )}
        {messages.length > 0 && (
          <div class="sheet">
            <DataTable
              label="Messages"
              rows={messages}
              columns={[
                { title: 'Message', kind: 'tight', cell: (one) => linkTo(one, one.id || one.type) },
                { title: 'Text', cell: ({ text }) => <code>{text}</code> },
              ]}
            />
          </div>
        )}
        {dataSets.length > 0 && (
          <div class="sheet">
            <DataTable
              label="Data sets"
              rows={dataSets}
              columns={[
                { title: 'Data set', kind: 'tight', cell: (one) => linkTo(one, one.name) },
                { title: 'Step or heading', cell: ({ step, heading }) => step ?? heading },
                { title: 'Page', kind: 'number', cell: ({ page }) => figure(page) },
                { title: 'Lines', kind: 'number', cell: ({ lines }) => figure(lines) },
              ]}
            />
          </div>
        )}
        {steps.length + messages.length + dataSets.length === 0 && (
          <p class="card muted">This log has no steps and no error messages. Its text is under Output.</p>
        )}
      </div>
      <Section title="Details">
        <Facts
          facts={[
            ['Started', clockOf(log.start)],
            ['Ended', clockOf(log.end)],
            ['Highest code', log.highest !== log.code && log.highest],
            ['System', log.system],
            ['User', log.user],
            ['Group', log.group],
            ['Net', log.net],
            ['First seen by', log.checked?.by],
          ]}
        />
      </Section>
    </div>
  );
}

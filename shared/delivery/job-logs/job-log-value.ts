import { Hold } from '../../base/faults/hold.ts';
import type { Attributes } from '../../base/settings/attributes.ts';
import { clockIn } from '../../base/settings/time-zone.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Term } from '../../base/templates/vocabulary.ts';
import { wildcard } from '../../base/text/wildcard.ts';
import { type ShownJobLog, withSummary } from '../../output/job-logs/front-pages.ts';
import type { Facts } from '../../split/job-logs/facts.ts';
import type { JobLogSettings } from '../../split/job-logs/job-log-settings.ts';
import { DEFAULT_GROUP, judge } from '../../split/job-logs/judge.ts';
import { stepTable, summaryOf, verdictOf } from '../../split/job-logs/summary.ts';

export const JOB_LOG_TERM: Term = {
  origin: 'spool',
  perDocument: true,
  properties: [
    ...['name', 'id', 'code', 'highest', 'failed', 'kind', 'system', 'class', 'user', 'group', 'net', 'run'],
    ...['label', 'start', 'end', 'lines', 'severity', 'steps', 'dataSets', 'messages', 'messageCount'],
    ...['verdict', 'stepTable', 'summary'],
  ],
};

interface JobLogValue extends ShownJobLog {
  readonly verdict: string;
  readonly stepTable: string;
  readonly summary: string;
}

/** Not a name that a template or a field can have. */
const OWN = Symbol('job log');

/** What templates see as `joblog`. Throws `Hold`. */
export function jobLogValues(
  facts: Facts,
  {
    joblog: settings,
    design,
  }: { readonly joblog?: JobLogSettings | undefined; readonly design?: string | undefined },
  { attributes, receivedAt }: { readonly attributes: Attributes; readonly receivedAt: string },
  timeZone: string | undefined,
): Values {
  // A time that the log does not give is that of its arrival.
  const end = facts.end ?? clockIn(timeZone, receivedAt);
  const judged = judge({ ...facts, start: facts.start ?? end, end }, settings, attributes);
  const { group, name } = judged;
  if (group !== DEFAULT_GROUP && settings?.groups?.every((pattern) => !wildcard(pattern)(group))) {
    throw new Hold(
      `${name} claims the group ${group}, which this report does not allow. Add it to joblog.groups and release it under the current rules, or cancel the document.`,
      { code: 'job-log-group-refused' },
    );
  }
  // A design lays out the log's own pages, and can print the steps itself.
  const log = design === undefined ? withSummary(judged) : { ...judged, summaryPages: 0 };
  const joblog: JobLogValue = {
    ...log,
    verdict: verdictOf(log),
    stepTable: stepTable(log),
    summary: summaryOf(log),
  };
  return { joblog, [OWN]: log };
}

/** The job log that a document is, if it is one. */
export function jobLogIn(values: Values): ShownJobLog | undefined {
  return (values as { [OWN]?: ShownJobLog })[OWN];
}

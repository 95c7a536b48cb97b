import { Hold } from '../../../base/faults/hold.ts';
import type { Values } from '../../../base/templates/template.ts';
import { verdictOf } from '../../../split/job-logs/summary.ts';
import type { Keys } from '../../archive/archived-document.ts';
import {
  JOB_LOG_TYPE,
  type JobLogDetails,
  jobLogDetails,
  jobLogKeys,
} from '../../job-logs/archived-job-log.ts';
import { JOB_LOG_TERM, jobLogIn } from '../../job-logs/job-log-value.ts';
import type { ChannelContext } from '../channel.ts';

export interface Filing {
  readonly keys: Keys;
  readonly details: JobLogDetails;
  readonly description: string;
}

/** What an `archive` delivery adds for a job log. Under another type, grants by group would not govern it. */
export function compileFiling(
  type: string,
  { place, vocabulary }: ChannelContext,
): ((values: Values) => Filing) | undefined {
  const readsJobLogs = vocabulary.get('joblog') === JOB_LOG_TERM;
  if (readsJobLogs !== (type === JOB_LOG_TYPE)) {
    throw place
      .at('type')
      .error(
        readsJobLogs
          ? `Job logs have a type of their own. Write "type: ${JOB_LOG_TYPE}".`
          : `The type "${JOB_LOG_TYPE}" is for single job logs. Give the report "joblog: true", and leave out any group or bundle.`,
      );
  }
  if (!readsJobLogs) return undefined;
  return (values) => {
    const filed = jobLogIn(values);
    if (!filed)
      throw new Hold(
        'Job logs are archived one by one. Take the group or bundle off this delivery, and release it under the current rules.',
        { code: 'format-unsuitable' },
      );
    return { keys: jobLogKeys(filed), details: jobLogDetails(filed), description: verdictOf(filed) };
  };
}

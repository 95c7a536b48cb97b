import { NEEDS_A_PERSON } from '../../../delivery/jobs/job-record.ts';
import { type Operation, operation } from '../declaration.ts';
import { isStopped, isUnderWay, needsAPerson } from '../standing.ts';

export const cancel: Operation = operation({
  on: 'jobs',
  name: 'cancel',
  summary: 'end for good what has not gone out',
  pastTense: 'cancelled',
  states: NEEDS_A_PERSON,
  stops: true,
  button: {
    verb: 'Cancel',
    icon: 'ban',
    effect: 'What has not gone out will never be sent. This cannot be undone. The original is kept.',
    danger: 'Cancel for good',
  },
  fitsJob: (job) => needsAPerson(job) || isUnderWay(job),
  fitsDocument: (document) => isStopped(document) || isUnderWay(document),
  apply: async (home, job, options) => (await import('../stop.ts')).cancelJob(home, job, options),
});

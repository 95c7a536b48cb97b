import { NEEDS_A_PERSON } from '../../../delivery/jobs/job-record.ts';
import { type Operation, operation } from '../declaration.ts';
import { isStopped, needsAPerson } from '../standing.ts';

export const release: Operation = operation({
  on: 'jobs',
  name: 'release',
  summary: 'send what is held or failed, with the tables as they are now; what was sent is left alone',
  pastTense: 'released',
  states: NEEDS_A_PERSON,
  usesCorrections: true,
  settings: {
    current: {
      kind: 'flag',
      description: "use today's rules, not those that the job began under",
      label: "Use today's rules",
      hint: 'Otherwise a job keeps the rules that it began under.',
      needsDocuments: true,
    },
    force: {
      kind: 'flag',
      description:
        'confirm that pages without a key, or that name another recipient, belong to their document',
      needsNamedJob: true,
      label: false,
    },
    uncertain: {
      kind: 'choice',
      choices: ['resend', 'arrived'],
      description: 'settle deliveries whose outcome is unknown',
      needsNamedJob: true,
      label: false,
    },
  },
  button: {
    verb: 'Release',
    icon: 'play',
    effect:
      'What is held or failed is tried again, with the tables as they are now. What was sent stays sent.',
  },
  warnings: { duplicate: 'The same spool came before. Its recipients will get it a second time.' },
  fitsJob: (job) => needsAPerson(job) || job.state === 'duplicate',
  fitsDocument: isStopped,
  apply: async (home, job, options) => (await import('../release.ts')).releaseJob(home, job, options),
});

import { type Operation, operation } from '../declaration.ts';

export const resend: Operation = operation({
  on: 'jobs',
  name: 'resend',
  summary: 'send again, on purpose, what was sent',
  pastTense: 'sent again',
  states: ['done', 'waiting', 'held', 'failed'],
  sends: ['sent'],
  settings: {
    to: {
      kind: 'address',
      description: 'send the email to this address instead',
      label: 'Email address',
      hint: 'Leave it blank to send to the same address.',
    },
  },
  button: { verb: 'Resend', icon: 'send', effect: 'The very files that were sent go out a second time.' },
  fitsJob: ({ state, documentCounts }) => documentCounts.done > 0 && state !== 'processing',
  fitsDocument: ({ deliveries }) => deliveries.some(({ state }) => state === 'sent'),
  apply: async (home, job, options) => (await import('../resend.ts')).resendJob(home, job, options),
});

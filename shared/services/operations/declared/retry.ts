import { type Operation, operation } from '../declaration.ts';

const hasFailed = ({ state }: { readonly state: string }): boolean => state === 'failed';

export const retry: Operation = operation({
  on: 'jobs',
  name: 'retry',
  summary: 'try again what has failed, and leave what is held',
  pastTense: 'retried',
  states: ['failed'],
  button: {
    verb: 'Retry',
    icon: 'repeat',
    effect: 'What has failed is tried again. What is held stays held.',
  },
  fitsJob: hasFailed,
  fitsDocument: (document) => hasFailed(document) || document.deliveries.some(hasFailed),
  apply: async (home, job, options) =>
    (await import('../release.ts')).releaseJob(home, job, { ...options, failedOnly: true }),
});

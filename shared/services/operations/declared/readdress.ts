import { takesAnAddress } from '../../status/fitting-remedies.ts';
import { type Operation, operation } from '../declaration.ts';
import { isUnsent, UNSENT } from '../standing.ts';

export const readdress: Operation = operation({
  on: 'jobs',
  name: 'readdress',
  summary: 'send what has not gone out to another address, for this once',
  pastTense: 'readdressed',
  states: ['held', 'failed'],
  sends: UNSENT,
  settings: {
    to: {
      kind: 'address',
      description: 'the new email address or fax number',
      required: true,
      label: 'Email address',
    },
  },
  button: {
    verb: 'Readdress',
    icon: 'forward',
    effect: 'Email that has not gone out goes to this address, for this once. The tables stay as they are.',
  },
  // Never a whole job at a stroke: the person must see whose documents they are.
  fitsJob: () => false,
  fitsDocument: ({ deliveries }) =>
    deliveries.some((one) => one.channel === 'email' && isUnsent(one) && takesAnAddress(one)),
  apply: async (home, job, options) => (await import('../readdress.ts')).readdressJob(home, job, options),
});

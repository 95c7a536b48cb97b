import { type Operation, operation } from '../declaration.ts';
import { isUnderWay } from '../standing.ts';

export const hold: Operation = operation({
  on: 'jobs',
  name: 'hold',
  summary: 'stop what has not gone out yet, until it is released',
  pastTense: 'held',
  states: ['processing', 'waiting'],
  stops: true,
  button: { verb: 'Hold', icon: 'pause', effect: 'What has not gone out stops until it is released.' },
  fitsJob: isUnderWay,
  fitsDocument: isUnderWay,
  apply: async (home, job, options) => (await import('../stop.ts')).holdJob(home, job, options),
});

import { z } from 'zod';
import { countOf } from '../../../base/text/count-of.ts';
import { type Operation, operation } from '../declaration.ts';

export const resume: Operation = operation({
  on: 'report',
  name: 'resume',
  summary: 'end a pause, and release the spools that waited',
  argument: 'the report that was paused; default: the intake',
  when: 'paused',
  returns: z.object({ released: z.int().describe('The number of jobs.') }),
  done: 'Resumed.',
  button: {
    verb: 'Resume',
    icon: 'play',
    effect: 'The spools that waited are run, and their documents delivered.',
  },
  async apply(home, report, { by }) {
    const jobs = await (await import('../pause.ts')).resume(home, report, by);
    return { message: `${countOf(jobs.length, 'job')} released.`, jobs, answer: { released: jobs.length } };
  },
});

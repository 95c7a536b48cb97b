import { z } from 'zod';
import { type Operation, operation } from '../declaration.ts';

export const close: Operation = operation({
  on: 'bundle',
  name: 'close',
  command: 'bundle',
  summary: 'close a bundle now and send it',
  argument: 'the bundle to close',
  returns: z.object({ job: z.string().optional().describe('Absent if it was empty.') }),
  done: 'Closed. Whatever it held is on its way.',
  button: {
    verb: 'Send',
    icon: 'package',
    effect: 'The bundle is closed, and what it has gathered goes out now. Later documents start a new one.',
  },
  async apply(home, name) {
    const job = await (await import('../close-bundle.ts')).closeBundleNow(home, name);
    const message = `The bundle "${name}" is ${job ? `closed, as job ${job}` : 'empty'}.`;
    return { message, jobs: job ? [job] : [], answer: { job } };
  },
});

import { type Operation, operation } from '../declaration.ts';

export const pause: Operation = operation({
  on: 'report',
  name: 'pause',
  summary: 'keep new spools waiting, until resume',
  argument: 'only the spools of this report; default: all',
  stops: true,
  when: 'running',
  done: 'Paused.',
  button: {
    verb: 'Pause',
    icon: 'pause',
    effect: 'New spools are kept, and wait until you resume. Jobs that are under way go on.',
  },
  async apply(home, report, { by }) {
    await (await import('../pause.ts')).pause(home, report, by);
    const subject = report === undefined ? 'The intake' : `The report "${report}"`;
    return { message: `${subject} is paused. Jobs under way go on, unless you hold them.`, jobs: [] };
  },
});

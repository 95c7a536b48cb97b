import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { shareSignsOfLife, showSignOfLife } from '../../shared/base/faults/sign-of-life.ts';
import { admitHookCode } from '../../shared/split/hooks/hook-code.ts';
import { openDataFolder } from './open-data-folder.ts';
import { QueueFeeder } from './queue-feeder.ts';
import { THREAD_ROLES } from './thread-roles.ts';
import type { ThreadNews, ThreadOrder, ThreadStart } from './watched-thread.ts';

const SIGN_MILLISECONDS = 200;
const LINGER_MILLISECONDS = 1000;

const tell = (news: ThreadNews): void => parentPort?.postMessage(news);

// SQLite's errors lose their words on the way to another thread.
process.on('uncaughtExceptionMonitor', (error) => tell({ lastWords: messageOf(error) }));

const { folder, role, hideSeconds, hooks, signs } = workerData as ThreadStart;
for (const bundle of hooks) admitHookCode(bundle);

const home = await openDataFolder(folder, { create: false });
const stop = new AbortController();
const feeder = new QueueFeeder(home, THREAD_ROLES[role], hideSeconds, {
  notify: (event) => tell({ event }),
  onRetry: (error, seconds) => tell({ retry: messageOf(error), seconds }),
  onBegin: (began) => tell({ began }),
  onEnd: (ended) => tell({ ended }),
});
parentPort?.on('message', (order: ThreadOrder) => {
  if (order === 'stop') stop.abort();
  else if ('hooks' in order) admitHookCode(order.hooks);
  else if (!stop.signal.aborted) void feeder.start(order.task, order.failure);
});

shareSignsOfLife(signs);
showSignOfLife();
const pulse = setInterval(showSignOfLife, SIGN_MILLISECONDS);
try {
  await feeder.work(stop.signal, async () => true);
} finally {
  clearInterval(pulse);
  parentPort?.unref();
  await home.close();
  // A connection that lingers must not keep the command waiting. This ends only the thread.
  setTimeout(() => process.exit(), LINGER_MILLISECONDS).unref();
}

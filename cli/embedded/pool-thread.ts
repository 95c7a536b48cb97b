import { parentPort, workerData } from 'node:worker_threads';
import { distributeStage } from '../../functions/distribute/stage.ts';
import { renderStage } from '../../functions/render/stage.ts';
import { messageOf } from '../../shared/faults/message-of.ts';
import type { ThreadNews } from './crew.ts';
import { type Lane, Lanes } from './lanes.ts';
import { openDataFolder } from './open-data-folder.ts';
import { sendsLocally } from './sends-locally.ts';

const LANES: readonly Lane[] = [
  // Otherwise sending stays with the first thread, so that the limits on connections to each server hold.
  { stage: distributeStage, width: 8, isOpen: sendsLocally },
  { stage: renderStage, width: 1, overtakers: 1 },
];

const tell = (news: ThreadNews): void => parentPort?.postMessage(news);

const home = await openDataFolder(workerData as string, { create: false });
try {
  const lanes = new Lanes(home, LANES, {
    notify: (event) => tell({ event }),
    onRetry: (error, seconds) => tell({ retry: messageOf(error), seconds }),
  });
  const stop = new AbortController();
  parentPort?.once('message', () => {
    stop.abort();
    lanes.wake();
  });
  await lanes.work(stop.signal, async () => true);
} finally {
  await home.close();
}

// DATA STAGE: works off one queue of a data folder, so that the stage's time and memory can be measured alone.
import { openDataFolder } from '../dist/cli/embedded/open-data-folder.js';
import { QueueFeeder } from '../dist/cli/embedded/queue-feeder.js';

const [data, queue] = process.argv.slice(2);
const home = await openDataFolder(data);
const feeder = new QueueFeeder(home, [{ queue, atOnce: queue === 'distribute' ? 8 : 1 }], 3600, {
  onRetry(error) {
    throw error;
  },
});
await feeder.work(undefined, async () => !feeder.isIdle);
await home.close();

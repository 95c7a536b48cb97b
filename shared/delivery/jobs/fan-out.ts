import type { Home } from '../../ports/home.ts';
import { originalKey } from './job-objects.ts';
import type { IngestMessage, RenderMessage, SplitMessage } from './messages.ts';

export function queueIngest(home: Home, jobs: readonly string[]): Promise<void> {
  return home.queues.ingest.send(
    jobs.map((job) => JSON.stringify({ key: originalKey(job) } satisfies IngestMessage)),
  );
}

export function queueSplit(home: Home, job: string): Promise<void> {
  return home.queues.split.send([JSON.stringify({ job } satisfies SplitMessage)]);
}

export function queueRender(home: Home, job: string, batches: readonly number[]): Promise<void> {
  return home.queues.render.send(
    batches.map((batch) => JSON.stringify({ job, batch } satisfies RenderMessage)),
    job,
  );
}

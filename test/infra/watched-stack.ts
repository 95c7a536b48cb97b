import { Bucket } from 'aws-cdk-lib/aws-s3';
import { distributeStage } from '../../functions/distribute/stage.ts';
import { feedbackStage } from '../../functions/feedback/stage.ts';
import { ingestStage } from '../../functions/ingest/stage.ts';
import { renderStage } from '../../functions/render/stage.ts';
import { runSchedule } from '../../functions/schedule/run-schedule.ts';
import { splitStage } from '../../functions/split/stage.ts';
import type { Stage } from '../../functions/stage.ts';
import { describeJob, loadConfigFolder, publishConfig, submitSpool } from '../../index.ts';
import type { EmbeddedHome } from '../../shared/ports/embedded/embedded-home.ts';
import { QUEUE_NAMES, type QueueName } from '../../shared/ports/queue.ts';
import { type Request, refusals } from './policies.ts';
import { synthesise } from './synthesise.ts';
import { watchedHome } from './watched-home.ts';

// No emulator here enforces IAM, so the real code runs embedded, and what it asks for is held against the template.

export const STACK = synthesise((stack) => ({
  senders: ['acme.example'],
  fileBuckets: [Bucket.fromBucketName(stack, 'Extra', 'extra')],
}));

const STAGES: Record<QueueName, [string, Stage<unknown>]> = {
  ingest: ['Ingest', ingestStage],
  split: ['Split', splitStage],
  render: ['Render', renderStage],
  distribute: ['Distribute', distributeStage],
  feedback: ['Feedback', feedbackStage],
};

export function watchedStack(home: EmbeddedHome, stack = STACK) {
  const requests = new Map<string, Request[]>();
  const requestsOf = (principal: string) =>
    requests.get(principal) ?? requests.set(principal, []).get(principal)!;
  /** A new home each time, as on a cold start, so that no cache hides a call. */
  const as = (principal: string) => watchedHome(home, requestsOf(principal));

  /** Runs every function under its own role, until nothing is due. */
  async function work() {
    do {
      await runSchedule(as('Schedule'));
      for (const name of QUEUE_NAMES) {
        const [principal, stage] = STAGES[name];
        const queue = as(principal).queues[name];
        for (const { body, receipt } of await queue.receive(100, 60)) {
          await stage.run(JSON.parse(body), { home: as(principal), notify() {} });
          await queue.acknowledge(receipt);
        }
      }
    } while ((await home.backlog()).due > 0);
  }

  return {
    as,
    work,
    requestsOf,
    publish: async (folder: string) => publishConfig(as('OperatorPolicy'), await loadConfigFolder(folder)),
    /** Takes a spool from a host to the end of its job. */
    async run(name: string, content: string | Uint8Array) {
      const id = await submitSpool(as('UploaderPolicy'), { name, bytes: Buffer.from(content) });
      await work();
      return describeJob(as('OperatorPolicy'), id);
    },
    refused: () => [...requests].flatMap(([principal, asked]) => refusals(stack, principal, asked)),
  };
}

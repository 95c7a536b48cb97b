import { expect, it } from 'vitest';
import { ingestStage } from '../../functions/ingest/stage.ts';
import { splitStage } from '../../functions/split/stage.ts';
import { submitSpool } from '../../index.ts';
import { report, site, statements } from '../support/site.ts';

const ACCOUNTS = Array.from({ length: 101 }, (_, index) => `K${index}`);

it.each([
  [1, 'failed', 100],
  [2, 'done', 101],
])('when split gives up with %i of 2 batches queued, the job ends as %s', async (queued, state, files) => {
  const acme = site({
    reports: [report({ lookup: {}, deliver: [{ file: { path: '{{ account }}.pdf' } }] })],
  });
  await acme.publish();
  const home = await acme.home();
  const job = await submitSpool(home, { name: 'STMT.txt', bytes: Buffer.from(statements(...ACCOUNTS)) });
  const throttled = {
    ...home.queues.render,
    async send(bodies: string[]) {
      await home.queues.render.send(bodies.slice(0, queued));
      throw new Error('Throttled');
    },
  };
  const queues = { ...home.queues, render: throttled, split: { ...home.queues.split, send: async () => {} } };
  const context = { home: { ...home, queues }, notify() {} };
  const [upload] = await home.queues.ingest.receive(1, 60);
  await ingestStage.run(JSON.parse(upload!.body), context);
  await home.queues.ingest.acknowledge(upload!.receipt);
  await expect(splitStage.run({ job }, context)).rejects.toThrow('Throttled');
  await splitStage.giveUp({ job }, 'Throttled', context);

  await acme.work();
  expect([(await acme.job(job)).state, acme.files().length]).toEqual([state, files]);
  expect([(await acme.release(job)).state, acme.files().length]).toEqual(['done', 101]);
});

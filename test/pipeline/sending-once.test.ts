import { describe, expect, it } from 'vitest';
import { distributeStage } from '../../functions/distribute/stage.ts';
import { ingestStage } from '../../functions/ingest/stage.ts';
import { renderStage } from '../../functions/render/stage.ts';
import { splitStage } from '../../functions/split/stage.ts';
import { attemptStage, type Stage } from '../../functions/stage.ts';
import { type Home, releaseJob, submitSpool } from '../../index.ts';
import { SendFault } from '../../shared/base/faults/send-fault.ts';
import type { Mailer } from '../../shared/ports/mailer.ts';
import { MAX_ATTEMPTS } from '../../shared/ports/queue.ts';
import { site, statements } from '../support/site.ts';

/** A mail server that, like a real one, cannot be asked afterwards what it took. */
function server(answer: (recipient: string) => unknown = () => {}) {
  const taken: string[] = [];
  const mailer: Mailer = {
    maxBytes: 1e7,
    async send({ recipients }) {
      await answer(recipients.join());
      taken.push(recipients.join());
      return { reference: 'queued' };
    },
  };
  return { taken, mailer: () => mailer };
}

async function submitted(...accounts: string[]) {
  const acme = site();
  await acme.publish();
  const home = await acme.home();
  const id = await submitSpool(home, { name: 'STMT.txt', bytes: Buffer.from(statements(...accounts)) });
  return { acme, home, id };
}

async function take(home: Home, stage: Stage<unknown>) {
  const messages = await home.queues[stage.queue].receive(10, 60);
  for (const { receipt } of messages) await home.queues[stage.queue].acknowledge(receipt);
  return messages.map(({ body }) => JSON.parse(body));
}

const attempt = (home: Home, stage: Stage<unknown>, message: unknown, count = 1) =>
  attemptStage(stage, message, count, { home, notify() {} });

async function upToDistribute(home: Home) {
  for (const stage of [ingestStage, splitStage, renderStage]) {
    for (const message of await take(home, stage)) await attempt(home, stage, message);
  }
  return (await take(home, distributeStage))[0];
}

it('sends once when every message is handed to three workers at once, and again later', async () => {
  const { acme, home, id } = await submitted('A', 'B', 'C');
  const { taken, mailer } = server();
  const seen: [Stage<unknown>, unknown][] = [];
  for (const stage of [ingestStage, splitStage, renderStage, distributeStage]) {
    for (const message of await take(home, stage)) {
      seen.push([stage, message]);
      await Promise.all([1, 2, 3].map(() => attempt({ ...home, mailer }, stage, message)));
    }
  }
  for (const [stage, message] of seen) await attempt({ ...home, mailer }, stage, message);
  await acme.work({ mailer });
  expect(taken.sort()).toEqual(['ann@a.example', 'bob@b.example', 'cy@c.example']);
  expect((await acme.job(id)).state).toBe('done');
});

describe('a worker that dies while sending', () => {
  /** Starts the sends, and never comes back from Bob's. */
  async function dieAtBob(home: Home, message: unknown, send: Mailer['send']) {
    await new Promise((died) => {
      const mailer = () => ({
        maxBytes: 1e7,
        async send(mail: Parameters<Mailer['send']>[0]) {
          const receipt = await send(mail);
          return mail.recipients[0] === 'bob@b.example' ? new Promise<never>(() => died(undefined)) : receipt;
        },
      });
      void attempt(
        { ...home, mailer, worker: { id: 'dead', isGone: () => false } },
        distributeStage,
        message,
      );
    });
    return { id: 'alive', isGone: (id: string) => id === 'dead' };
  }

  it('leaves that delivery uncertain, until a person decides', async () => {
    const { acme, home, id } = await submitted('A', 'B', 'C');
    const message = await upToDistribute(home);
    const { taken, mailer } = server();
    const worker = await dieAtBob(home, message, mailer().send);

    const unsure = { ...home, mailer, worker: { id: 'alive', isGone: () => false } };
    expect(await attempt(unsure, distributeStage, message)).toMatchObject({ finished: false });
    expect(await attempt({ ...home, mailer, worker }, distributeStage, message)).toEqual({ finished: true });
    await releaseJob(home, id);
    await acme.work({ mailer });
    const job = await acme.job(id);
    expect(job.documents.map(({ deliveries }) => deliveries[0]?.state)).toEqual([
      'sent',
      'uncertain',
      'sent',
    ]);
    expect(job).toMatchObject({ state: 'held', pages: { used: 2, held: 1 } });
    expect(taken).toEqual(['ann@a.example', 'bob@b.example', 'cy@c.example']);

    await releaseJob(home, id, { uncertain: 'resend' });
    await acme.work({ mailer });
    expect(taken.slice(3)).toEqual(['bob@b.example']);
    expect((await acme.job(id)).state).toBe('done');
  });

  it('needs no person where the outbox shows what was sent', async () => {
    const { acme, home, id } = await submitted('A', 'B', 'C');
    const message = await upToDistribute(home);
    const worker = await dieAtBob(home, message, (mail) => home.mailer().send(mail));
    await attempt({ ...home, worker }, distributeStage, message);
    expect((await acme.job(id)).state).toBe('done');
    expect(await acme.mails()).toHaveLength(3);
  });
});

it('takes an error of no known kind as uncertain, and sends nothing when told that it arrived', async () => {
  const { acme, home, id } = await submitted('A');
  let calls = 0;
  const { mailer } = server(() => Promise.reject(new Error(`boom ${++calls}`)));
  await acme.work({ mailer });
  expect((await acme.job(id)).documents[0]?.deliveries[0]).toMatchObject({ state: 'uncertain' });
  await releaseJob(home, id, { uncertain: 'arrived' });
  await acme.work({ mailer });
  expect([(await acme.job(id)).state, calls]).toEqual(['done', 1]);
});

it('holds only the delivery that the server refuses', async () => {
  const { acme, id } = await submitted('A', 'B');
  const { taken, mailer } = server(
    (to) => to.startsWith('ann') && Promise.reject(new SendFault('refused', '550 no such user')),
  );
  await acme.work({ mailer });
  expect(taken).toEqual(['bob@b.example']);
  expect(await acme.job(id)).toMatchObject({
    state: 'held',
    reason: expect.stringContaining('550 no such user'),
  });
});

it('backs off while the server is down, records the failure on the last attempt, and can be released', async () => {
  const { acme, home, id } = await submitted('A');
  const message = await upToDistribute(home);
  const down = server(() => Promise.reject(new SendFault('transient', '421 try later')));
  const delays = [];
  for (let count = 1; count <= MAX_ATTEMPTS; count++) {
    const result = await attempt({ ...home, mailer: down.mailer }, distributeStage, message, count);
    delays.push(result.finished ? 'gave up' : result.retrySeconds);
  }
  expect(delays).toEqual([2, 6, 18, 54, 162, 486, 900, 900, 900, 'gave up']);
  expect(await acme.job(id)).toMatchObject({
    state: 'failed',
    reason: expect.stringContaining('421 try later'),
  });
  expect((await acme.release(id)).state).toBe('done');
  expect(await acme.received()).toEqual(['ann@a.example: A-1']);
});

it.each([0, 1, 2])(
  'records a job whose stage %i keeps killing its process, and a release finishes it',
  async (index) => {
    const { acme, home, id } = await submitted('A', 'B');
    for (const [at, stage] of [ingestStage, splitStage, renderStage].slice(0, index + 1).entries()) {
      const [message] = await take(home, stage);
      await attempt(home, stage, message, at === index ? MAX_ATTEMPTS + 1 : 1);
    }
    expect(await acme.job(id)).toMatchObject({
      state: 'failed',
      reason: expect.stringContaining('out of time or memory'),
    });
    expect((await acme.release(id)).state).toBe('done');
    expect(await acme.received()).toEqual(['ann@a.example: A-1', 'bob@b.example: B-2']);
  },
);

it('keeps a job on the configuration that it began under', async () => {
  const { acme, home } = await submitted('A');
  await attempt(home, ingestStage, (await take(home, ingestStage))[0]);
  acme.write('customers.csv', 'account,email\nA,later@a.example\n');
  await acme.publish();
  await acme.work();
  expect(await acme.received()).toEqual(['ann@a.example: A-1']);
});

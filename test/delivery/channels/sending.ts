import { onTestFinished, vi } from 'vitest';
import { distributeStage } from '../../../functions/distribute/stage.ts';
import { ingestStage } from '../../../functions/ingest/stage.ts';
import { renderStage } from '../../../functions/render/stage.ts';
import { splitStage } from '../../../functions/split/stage.ts';
import { attemptStage, type Stage } from '../../../functions/stage.ts';
import { type Home, submitSpool } from '../../../index.ts';
import { report, site } from '../../support/site.ts';

export type Site = ReturnType<typeof site>;

/** The statement report with these deliveries. */
export const delivering = (deliver: object | object[], files = {}, settings = {}) =>
  site({ reports: [report({ deliver: [deliver].flat() })], ...settings }, files);

/** The same, where the spool is one document and `{{ text }}` is all of its third line from column 11. */
export const withText = (deliver: object) =>
  site({
    reports: [{ name: 'notes', fields: { text: { line: 3, column: 11, length: 80 } }, deliver: [deliver] }],
  });

export function setSecret(name: string, value: string) {
  vi.stubEnv(`FANFOLD_SECRET_${name}`, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

export const deliveriesOf = (job: Awaited<ReturnType<Site['job']>>) =>
  job.documents.flatMap(({ deliveries }) => deliveries);

const attempt = (home: Home, stage: Stage<unknown>, message: unknown) =>
  attemptStage(stage, message, 1, { home, notify() {} });

/** Takes a spool as far as distribution, so that a test decides when and how each attempt is made. */
export async function readyToSend(acme: Site, spool: string) {
  await acme.publish();
  const home = await acme.home();
  const id = await submitSpool(home, { name: 'STMT.txt', bytes: Buffer.from(spool) });
  async function take({ queue }: Stage<unknown>) {
    const messages = await home.queues[queue].receive(10, 60);
    for (const { receipt } of messages) await home.queues[queue].acknowledge(receipt);
    return messages.map(({ body }) => JSON.parse(body));
  }
  for (const stage of [ingestStage, splitStage, renderStage]) {
    for (const message of await take(stage)) await attempt(home, stage, message);
  }
  const messages = await take(distributeStage);
  const sendWith = (changes: Partial<Home>) =>
    Promise.all(messages.map((message) => attempt({ ...home, ...changes }, distributeStage, message)));

  return {
    id,
    /** One attempt at every message, by a worker that knows the one in `die` to be gone. */
    async send() {
      await sendWith({ worker: { id: 'alive', isGone: (other) => other === 'dead' } });
      return deliveriesOf(await acme.job(id));
    },
    /** A worker that stops for good just before, or just after, it writes a record that matches. */
    die: (when: 'before' | 'after', record: RegExp) =>
      new Promise((died, failed) => {
        const table = new Proxy(home.table, {
          get(target, name) {
            const method = Reflect.get(target, name).bind(target);
            if (name !== 'create' && name !== 'replace') return method;
            return async (...args: unknown[]) => {
              if (!record.test(JSON.stringify(args[0]))) return method(...args);
              if (when === 'after') await method(...args);
              return new Promise(() => died(undefined));
            };
          },
        });
        sendWith({ table, worker: { id: 'dead', isGone: () => false } }).then(() =>
          failed(new Error(`The worker never wrote ${record}`)),
        );
      }),
  };
}

export const CLAIM = /"state":"sending"/;
export const OUTCOME = /"state":"sent"/;

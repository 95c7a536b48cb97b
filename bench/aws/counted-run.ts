import { createReadStream, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { loadConfigFolder, publishConfig, submitSpool } from '../../index.ts';
import { bootstrap, deploy } from '../../localstack/cdk.ts';
import { emulatorEnvironment } from '../../localstack/emulator-environment.ts';
import { freePort } from '../../localstack/free-port.ts';
import { startMiniStack } from '../../localstack/ministack.ts';
import { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import { deliveryId } from '../../shared/delivery/jobs/delivery-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import { mailTagsOf } from '../../shared/delivery/receipts/send-tags.ts';
import { openStackHome } from '../../shared/ports/aws/stack-home.ts';
import type { Home } from '../../shared/ports/home.ts';
import { QUEUE_NAMES } from '../../shared/ports/queue.ts';
import { invocationsOf, RequestCounts } from './request-counts.ts';
import { startProxy } from './watching-proxy.ts';

/** The emulator's SES reports nothing, so this many delivery events are put on the feedback queue. */
export const EVENTS = 20;
const STACK = 'FanfoldBench';
const QUIET_MILLISECONDS = 3000;
const STALLED_MILLISECONDS = 180_000;

export interface Workload {
  readonly spool: string;
  readonly config: string;
  readonly documents: number;
}

/** Deploys the stack on an emulator of its own, and counts what its functions ask for as they do one job. */
export async function countedRun(folder: string, workload: Workload): Promise<RequestCounts> {
  const counts = new RequestCounts();
  const { endpoint, stop } = await startMiniStack(await freePort(), folder);
  const proxy = await startProxy(endpoint, (exchange) => counts.add(exchange));
  const environment = process.env;
  try {
    await bootstrap({ endpoint, folder });
    await deploy({ endpoint, folder }, { stack: STACK, sendRate: '1000', api: 'false' });
    counts.memoryMiB = await redirectStages(endpoint, proxy.endpoint);
    process.env = emulatorEnvironment(endpoint);
    const home = await openStackHome(STACK);
    await doJob(home, workload, counts).finally(() => home.close());
    const mails = readdirSync(join(folder, 'mail')).length;
    if (mails !== workload.documents) throw new Error(`${mails} mails arrived.`);
    return counts;
  } finally {
    process.env = environment;
    proxy.close();
    await stop();
  }
}

/** Returns each stage's memory. */
async function redirectStages(emulator: string, proxy: string): Promise<Record<string, number>> {
  const memory: Record<string, number> = {};
  const functions = `${emulator}/2015-03-31/functions`;
  const { Functions } = (await (await fetch(`${functions}/`)).json()) as {
    Functions: {
      FunctionName: string;
      Description: string;
      MemorySize: number;
      Environment: { Variables: object };
    }[];
  };
  for (const { FunctionName, Description, MemorySize, Environment } of Functions) {
    const stage = QUEUE_NAMES.find((name) => Description === `Fanfold: ${name}`);
    if (!stage) continue;
    const redirected = { AWS_ENDPOINT_URL: proxy, AWS_ENDPOINT_URL_S3: proxy, AWS_SDK_UA_APP_ID: stage };
    const body = JSON.stringify({ Environment: { Variables: { ...Environment.Variables, ...redirected } } });
    const { ok } = await fetch(`${functions}/${FunctionName}/configuration`, { method: 'PUT', body });
    if (!ok) throw new Error(`The emulator did not change the ${stage} function.`);
    memory[stage] = MemorySize;
  }
  return memory;
}

async function doJob(
  home: Home,
  { spool, config, documents }: Workload,
  counts: RequestCounts,
): Promise<void> {
  async function until(isOver: () => boolean | Promise<boolean>): Promise<void> {
    counts.lastAt = Date.now();
    while (Date.now() < counts.lastAt + QUIET_MILLISECONDS || !(await isOver())) {
      if (Date.now() > counts.lastAt + STALLED_MILLISECONDS)
        throw new Error('The stack has stopped working.');
      await setTimeout(500);
    }
  }
  await publishConfig(home, await loadConfigFolder(config));
  const job = await submitSpool(home, { name: 'STMT.txt', bytes: createReadStream(spool) });
  const jobs = new JobStore(home.table);
  await until(async () => ((await jobs.get(job))?.state ?? 'processing') !== 'processing');
  const { tally, reason } = await jobs.require(job);
  if (tally?.documents.done !== documents) throw new Error(`The job is not done: ${reason}`);
  await home.queues.feedback.send(await deliveryEvents(home, job));
  await until(() => invocationsOf(counts.all, 'feedback') >= EVENTS);
}

async function deliveryEvents(home: Home, job: string): Promise<string[]> {
  const records = [...(await new BatchStore(home.table, { job, batch: 1 }).read()).values()];
  const mailed = records.flatMap(({ deliveries }) => deliveries.filter(({ channel }) => channel === 'email'));
  return mailed.slice(0, EVENTS).map((sent) => {
    const tags = Object.entries(mailTagsOf({ job, batch: 1, delivery: deliveryId(sent), resends: 0 }));
    const recipients = sent.recipients?.map(({ address }) => address);
    const event = {
      eventType: 'Delivery',
      mail: {
        messageId: sent.reference,
        destination: recipients,
        tags: Object.fromEntries(tags.map(([name, value]) => [name, [value]])),
      },
      delivery: { timestamp: new Date().toISOString(), recipients },
    };
    return JSON.stringify({ Message: JSON.stringify(event) });
  });
}

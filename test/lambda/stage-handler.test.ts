import type { Context, SQSEvent } from 'aws-lambda';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { stageHandler } from '../../functions/lambda/stage-handler.ts';
import { RetryLater, type Stage } from '../../functions/stage.ts';
import type { Home } from '../../shared/ports/home.ts';
import { MAX_ATTEMPTS } from '../../shared/ports/queue.ts';
import { openHome } from '../ports/embedded/open-home.ts';

type Run = Stage<{ job: string }>['run'];

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** One invocation with 100 seconds left, after the attempts before it have failed. Each message's id and receipt is its position. */
async function invoke(run: Run, bodies: string[], { attempt = 1, queueWorks = true } = {}) {
  vi.stubEnv('POWERTOOLS_METRICS_NAMESPACE', 'Fanfold');
  const lines: string[] = [];
  for (const stream of [process.stdout, process.stderr]) {
    vi.spyOn(stream, 'write').mockImplementation((line) => lines.push(String(line)) > 0);
  }
  let hidden: Record<string, number[]> = {};
  async function retryAfter(receipt: string, seconds: number) {
    if (!queueWorks) throw new Error('SQS is down');
    hidden[receipt] = [...(hidden[receipt] ?? []), seconds];
  }
  const giveUp = vi.fn();
  const home = { table: (await openHome()).table, queues: { split: { retryAfter } } } as unknown as Home;
  const receive = (handled: Run, count: number) => {
    const Records = bodies.map((body, index) => ({
      body,
      messageId: `${index}`,
      receiptHandle: `${index}`,
      attributes: { ApproximateReceiveCount: `${count}` },
    }));
    return stageHandler({ queue: 'split', run: handled, giveUp }, { home })(
      { Records } as SQSEvent,
      { awsRequestId: 'request', getRemainingTimeInMillis: () => 100_000 } as Context,
    );
  };
  for (let count = 1; count < attempt; count++) await receive(fail, count);
  [hidden, lines.length] = [{}, 0];
  const { batchItemFailures } = await receive(run, attempt);
  const failed = batchItemFailures.map(({ itemIdentifier }) => itemIdentifier);
  return { failed, hidden, giveUp, log: lines.map((line) => JSON.parse(line)) };
}

const jobs = (...ids: string[]) => ids.map((job) => JSON.stringify({ job }));
const fail: Run = async () => {
  throw new TypeError('ann@customer.example earns\n    at /pay/9100.js:1:1');
};

describe("a stage's handler", () => {
  it('reports only unfinished messages, each with its own delay', async () => {
    const run: Run = async ({ job }) => {
      if (job === 'later') throw new RetryLater('busy', 7);
      if (job === 'broken') throw new Error('broken');
    };
    const { failed, hidden } = await invoke(run, jobs('later', 'fine', 'broken'), { attempt: 3 });
    expect(failed).toEqual(['0', '2']);
    expect(hidden).toEqual({ 0: [130, 7], 1: [130], 2: [130, 18] });
  });

  it('tells the stage its deadline', async () => {
    const run = vi.fn<Run>();
    const start = Date.now();
    await invoke(run, jobs('a'));
    expect(run.mock.calls[0]![1].deadline! - 100_000).toSatisfy(
      (at: number) => at >= start && at <= Date.now(),
    );
  });

  it('lets the stage record the failure on the last attempt', async () => {
    const { failed, giveUp } = await invoke(fail, jobs('a'), { attempt: MAX_ATTEMPTS });
    expect(failed).toEqual([]);
    expect(giveUp).toHaveBeenCalledWith({ job: 'a' }, expect.stringContaining('earns'), expect.anything());
  });

  it('leaves an unreadable message for the dead letters, and does not log it', async () => {
    const run = vi.fn<Run>();
    const { failed, log } = await invoke(run, ['SALARY 9100', 'null', '{}'], { attempt: MAX_ATTEMPTS });
    expect(failed).toEqual(['0', '1', '2']);
    expect(run).not.toHaveBeenCalled();
    expect(log).toHaveLength(3);
    expect(JSON.stringify(log)).not.toContain('SALARY');
  });

  it('does its work when it cannot set a retry time', async () => {
    const run: Run = async (message, context) => (message.job === 'bad' ? fail(message, context) : undefined);
    expect((await invoke(run, jobs('good', 'bad'), { queueWorks: false })).failed).toEqual(['1']);
  });

  it('logs the kind and place of a fault, never its words', async () => {
    const { log } = await invoke(fail, jobs('a'));
    expect(log).toMatchObject([{ job: 'a', stage: 'split', attempt: 1, fault: { name: 'TypeError' } }]);
    expect(log[0].fault.frames[0]).toMatch(/^stage-handler\.test\.ts:\d+/);
    expect(JSON.stringify(log)).not.toMatch(/customer|earns|9100\.js/);
  });

  it('publishes counts as metrics', async () => {
    const run: Run = async ({ job }, { notify }) => notify({ name: 'cut', job, counts: { DocumentsCut: 4 } });
    expect((await invoke(run, jobs('a'))).log).toMatchObject([
      { message: 'cut', job: 'a' },
      { DocumentsCut: 4, _aws: { CloudWatchMetrics: [{ Namespace: 'Fanfold', Dimensions: [['service']] }] } },
    ]);
  });
});

import { createHash } from 'node:crypto';
import { SQSClient } from '@aws-sdk/client-sqs';
import type { Context, SQSEvent } from 'aws-lambda';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { distributeStage } from '../../functions/distribute/stage.ts';
import { stageHandler } from '../../functions/lambda/stage-handler.ts';
import type { Stage } from '../../functions/stage.ts';
import { planConcurrency } from '../../infra/concurrency-plan.ts';
import { propsFromContext } from '../../infra/props-from-context.ts';
import { submitSpool } from '../../shared/delivery/jobs/submit-spool.ts';
import { clientConfig } from '../../shared/ports/aws/client-config.ts';
import { findPipelines } from '../../shared/ports/aws/find-pipelines.ts';
import { SqsQueue } from '../../shared/ports/aws/sqs-queue.ts';
import type { Home } from '../../shared/ports/home.ts';
import { MAX_ATTEMPTS, MAX_RECEIVES } from '../../shared/ports/queue.ts';
import { spell, synthesise } from '../infra/synthesise.ts';
import { standIn } from '../ports/aws/stand-in.ts';
import { openHome } from '../ports/embedded/open-home.ts';
import { site, statements } from '../support/site.ts';

const STAGES = ['Ingest', 'Split', 'Render', 'Distribute', 'Feedback'];
const usual = synthesise();
const narrow = synthesise(propsFromContext, { lambdaQuota: '10', senders: 'a.example,b@b.example' });
const { named } = usual;

afterEach(() => vi.restoreAllMocks());

/** One message between SQS and the real handler, under the redrive policy that the template sets. */
async function queued<Message>(stage: Stage<Message>, body = '{"job":"a"}', base?: Home) {
  const { maxReceiveCount } = named('SQS::Queue', 'DistributeQueue').RedrivePolicy;
  const log: string[] = [];
  vi.stubEnv('POWERTOOLS_METRICS_NAMESPACE', 'Fanfold');
  for (const stream of [process.stdout, process.stderr])
    vi.spyOn(stream, 'write').mockImplementation((line) => log.push(String(line)) > 0);
  const sqs = { deadLetters: [] as string[], hidden: [] as number[], takesDeadLetters: true };
  await standIn((response, request) => {
    const { QueueUrl, MessageBody, VisibilityTimeout } = JSON.parse(request.body);
    if (QueueUrl !== 'dead') {
      sqs.hidden.push(VisibilityTimeout);
      return response.end('{}');
    }
    if (!sqs.takesDeadLetters) return response.writeHead(400).end('{"__type":"AccessDenied"}');
    sqs.deadLetters.push(MessageBody);
    response.end(JSON.stringify({ MD5OfMessageBody: createHash('md5').update(MessageBody).digest('hex') }));
  });
  const client = new SQSClient({ ...clientConfig(), useQueueUrlAsEndpoint: false });
  const embedded = base ?? (await openHome());
  const home = {
    ...embedded,
    queues: { ...embedded.queues, [stage.queue]: new SqsQueue(client, 'live', 'dead') },
  };
  let receives = 0;
  const received = () => ++receives <= maxReceiveCount || expect.fail('SQS moved it to the dead letters');
  return {
    sqs,
    log,
    table: home.table,
    /** No code runs, but SQS counts. */
    throttle: (times: number) => Array.from({ length: times }, received),
    /** In a new process each time. Answers whether Lambda would delete the message. */
    async deliver() {
      received();
      const attributes = { ApproximateReceiveCount: `${receives}` };
      const { batchItemFailures } = await stageHandler(stage, { home })(
        { Records: [{ body, messageId: 'm', receiptHandle: 'r', attributes }] } as SQSEvent,
        { awsRequestId: 'request', getRemainingTimeInMillis: () => 900_000 } as Context,
      );
      return batchItemFailures.length === 0;
    },
  };
}

const stageThat = (run: () => Promise<void>, giveUp = async () => {}) =>
  ({ queue: 'split', run: vi.fn(run), giveUp: vi.fn(giveUp) }) as const;
const fail = () => Promise.reject(new Error('down'));
const COUNT = { partition: 'message#m', sort: 'attempts' };

describe('a throttled message', () => {
  it('is run as a first attempt after a week of throttles, and leaves no row', async () => {
    const stage = stageThat(async () => {});
    stage.run.mockImplementationOnce(fail);
    const { throttle, deliver, sqs, table } = await queued(stage);
    throttle(7 * 24 * 4);
    expect([await deliver(), await table.get(COUNT)]).toEqual([false, expect.anything()]);
    expect([await deliver(), await table.get(COUNT)]).toEqual([true, undefined]);
    expect(sqs).toMatchObject({ hidden: [930, 2, 930], deadLetters: [] });
    expect(stage.giveUp).not.toHaveBeenCalled();
  });

  it.each([0, 5])('keeps all its attempts, with %i throttles after each', async (throttles) => {
    const stage = stageThat(fail);
    const { throttle, deliver } = await queued(stage);
    while (!(await deliver())) throttle(throttles);
    expect(stage.run).toHaveBeenCalledTimes(MAX_ATTEMPTS);
    expect(stage.giveUp).toHaveBeenCalledOnce();
  });

  it('is still recorded as failed if it kills its function each time', async () => {
    let killed = { resolve() {} };
    const stage = stageThat(() => new Promise(() => killed.resolve()));
    const { throttle, deliver } = await queued(stage);
    throttle(3);
    for (let count = 0; count < MAX_ATTEMPTS; count++) {
      await new Promise<void>((resolve) => {
        killed = { resolve };
        deliver();
      });
    }
    expect(await deliver()).toBe(true);
    expect(stage.giveUp).toHaveBeenCalledWith(
      { job: 'a' },
      expect.stringContaining('stopped'),
      expect.anything(),
    );
  });

  it('sends each mail once, even when it comes back while a late start still runs', async () => {
    const office = site();
    await office.publish();
    const home = await office.home();
    const bodies: string[] = [];
    const distribute = {
      ...home.queues.distribute,
      send: async (sent: readonly string[]) => void bodies.push(...sent),
    };
    const id = await submitSpool(home, {
      name: 'STMT.txt',
      attributes: {},
      bytes: Buffer.from(statements('A')),
    });
    await office.work({ queues: { ...home.queues, distribute } });
    const send = vi.spyOn(home.mailer(), 'send');

    const { throttle, deliver } = await queued(distributeStage, bodies[0], home);
    throttle(3 * MAX_RECEIVES);
    await Promise.all([deliver(), deliver()]);
    expect(await deliver()).toBe(true);
    expect(send).toHaveBeenCalledOnce();
    expect([await office.received(), (await office.job(id)).state]).toEqual([['ann@a.example: A-1'], 'done']);
  });

  it('fails no job while its attempts cannot be counted, and raises the alarm', async () => {
    const stage = stageThat(fail);
    const { throttle, deliver, table, log, sqs } = await queued(stage);
    vi.spyOn(table, 'get').mockImplementation(fail);
    throttle(50);
    expect(await deliver()).toBe(false);
    expect([stage.run.mock.calls.length, stage.giveUp.mock.calls, sqs.deadLetters]).toEqual([1, [], []]);
    const { MetricName } = named('CloudWatch::Alarm', 'AlarmsTableOutOfReach');
    expect(log.map((line) => JSON.parse(line)[MetricName])).toContain(1);
  });
});

describe('the handler', () => {
  it('asks nothing of the table for work that succeeds at once', async () => {
    const { deliver, table } = await queued(stageThat(async () => {}));
    const calls = (['get', 'create', 'replace', 'delete'] as const).map((call) => vi.spyOn(table, call));
    expect(await deliver()).toBe(true);
    for (const call of calls) expect(call).not.toHaveBeenCalled();
  });

  it.each(['{"job":"a"}', 'not JSON'])(
    'sets %s aside after its real attempts, and never loses it',
    async (body) => {
      const { throttle, deliver, sqs, table } = await queued(stageThat(fail, fail), body);
      for (let count = 0; count < MAX_RECEIVES; count++) {
        expect(await deliver()).toBe(false);
        throttle(2);
      }
      expect(sqs.deadLetters).toEqual([]);
      sqs.takesDeadLetters = false;
      expect(await deliver()).toBe(false);
      sqs.takesDeadLetters = true;
      expect([await deliver(), sqs.deadLetters, await table.get(COUNT)]).toEqual([true, [body], undefined]);
    },
  );
});

describe('the template', () => {
  it.each(STAGES)('brings throttled work back to %s as soon as Lambda allows', (stage) => {
    const { VisibilityTimeout, RedrivePolicy, MessageRetentionPeriod } = named('SQS::Queue', `${stage}Queue`);
    expect(VisibilityTimeout - named('Lambda::Function', stage).Timeout).toBe(30);
    expect(VisibilityTimeout * RedrivePolicy.maxReceiveCount).toBeLessThan(MessageRetentionPeriod);
  });

  it.each(STAGES)('lets %s, and nobody else, add to its dead letters', (stage) => {
    const allowed = named('SQS::QueuePolicy', `${stage}DeadLetters`)
      .PolicyDocument.Statement.filter(({ Effect }: { Effect: string }) => Effect === 'Allow')
      .map((one: Record<string, { AWS: unknown }>) =>
        [one.Principal!.AWS, one.Action, one.Resource].map(spell),
      );
    expect(allowed).toEqual([[`${stage}Role`, 'sqs:SendMessage', `${stage}DeadLetters`]]);
  });

  it.each([...STAGES, 'Schedule', 'Api'])('raises an alarm when %s is throttled', (name) => {
    const alarm = named('CloudWatch::Alarm', `Alarms${name}Throttles`);
    expect(alarm).toMatchObject({ Namespace: 'AWS/Lambda', MetricName: 'Throttles', Threshold: 0 });
    expect(spell(alarm.Dimensions[0].Value)).toBe(`${name}Function`);
  });

  it('tells doctor which senders it allows', () => {
    const told = ({ template }: ReturnType<typeof synthesise>) =>
      findPipelines(
        Object.entries(template.findOutputs('*')).map(([OutputKey, { Value }]) => ({
          OutputKey,
          OutputValue: spell(Value),
        })),
      )[0]!.settings.FANFOLD_SENDERS;
    expect([told(usual), told(narrow)]).toEqual(['*', 'a.example,b@b.example']);
  });

  it('narrows the stages to lambdaQuota, and keeps the send rate', () => {
    const widths = (of: typeof named) =>
      STAGES.map((stage) => of('Lambda::EventSourceMapping', stage).ScalingConfig.MaximumConcurrency);
    const small = narrow.named;
    expect(widths(named)).toEqual([25, 25, 25, 4, 25]);
    expect(widths(small)).toEqual([2, 2, 2, 2, 2]);
    expect(small('Lambda::Function', 'Distribute').Environment.Variables.FANFOLD_WORKER_SEND_RATE).toBe('7');
  });

  it('fits every quota from 12, within the send rate', () => {
    for (const sendRate of [1, 14, 1000]) {
      for (let quota = 12; quota <= 400; quota++) {
        const { perStage, sending } = planConcurrency(25, sendRate, quota);
        expect(4 * perStage + sending.workers + 2).toBeLessThanOrEqual(quota);
        expect(sending.workers * sending.workerRate).toBeLessThanOrEqual(sendRate + 1e-9);
      }
    }
    expect(planConcurrency(25, 14, 50)).toMatchObject({ perStage: 11, sending: { workers: 4 } });
    expect(planConcurrency(25, 1000, 1000)).toEqual(planConcurrency(25, 1000));
    expect(() => planConcurrency(25, 14, Number('few'))).toThrow(/^lambdaQuota /);
  });
});

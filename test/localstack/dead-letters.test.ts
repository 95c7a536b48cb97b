import { UpdateFunctionConfigurationCommand, waitUntilFunctionUpdatedV2 } from '@aws-sdk/client-lambda';
import { GetQueueAttributesCommand, SetQueueAttributesCommand, SQSClient } from '@aws-sdk/client-sqs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { MAX_RECEIVES } from '../../shared/ports/queue.ts';
import { home, onStack, settings } from '../cloud/deployed-stack.ts';
import { ended, functionOf, lambda, putSpool, watchMail } from '../cloud/follow-job.ts';
import { PATIENT, publishNotes } from './send-note.ts';

const json = async (...args: string[]) => JSON.parse((await onStack(...args, '--json')).stdout);

/** The stack's own number of tries takes over an hour, so the queue gets the same policy with fewer. */
async function allowTwoTries(QueueUrl: string | undefined) {
  const sqs = new SQSClient({ useQueueUrlAsEndpoint: false });
  const asked = new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ['RedrivePolicy'] });
  const policy = JSON.parse((await sqs.send(asked)).Attributes!.RedrivePolicy!);
  expect(Number(policy.maxReceiveCount)).toBeGreaterThan(MAX_RECEIVES);
  const allow = async (maxReceiveCount: number) => {
    const RedrivePolicy = JSON.stringify({ ...policy, maxReceiveCount });
    await sqs.send(new SetQueueAttributesCommand({ QueueUrl, Attributes: { RedrivePolicy } }));
  };
  onTestFinished(() => allow(Number(policy.maxReceiveCount)));
  await allow(2);
}

/** Points a function at a table that does not exist, and returns what mends it. */
async function breakFunction(word: string) {
  const { FunctionName, Environment } = await functionOf(word);
  async function set(changes: object) {
    const Variables = { ...Environment!.Variables, ...changes };
    await lambda.send(new UpdateFunctionConfigurationCommand({ FunctionName, Environment: { Variables } }));
    await waitUntilFunctionUpdatedV2({ client: lambda, maxWaitTime: 60, maxDelay: 1 }, { FunctionName });
  }
  onTestFinished(() => set({}));
  await set({ FANFOLD_TABLE: 'no-such-table' });
  return () => set({});
}

it('sets aside a message that fails every time, and mails it once after the cure and a redrive', async () => {
  await publishNotes();
  await allowTwoTries(settings.FANFOLD_SPLIT_QUEUE);
  const mend = await breakFunction('Split');
  const newMail = watchMail();
  const { id } = await putSpool('POISON.txt', 'SET ASIDE AND BROUGHT BACK\n');

  await vi.waitFor(async () => expect(await home.queues.split.deadLetters(10)).toHaveLength(1), PATIENT);
  expect((await json('redrive', '--list')).deadLetters).toMatchObject([
    { stage: 'split', body: expect.stringContaining(id) },
  ]);
  expect(await newMail()).toEqual([]);

  await mend();
  expect(await json('redrive', 'split')).toEqual({ moved: { split: 1 } });
  expect(await ended(id)).toMatchObject({ state: 'done' });
  expect(await newMail()).toMatchObject([{ pages: [expect.stringContaining('BROUGHT BACK')] }]);
  expect(await home.queues.split.deadLetters(10)).toEqual([]);
});

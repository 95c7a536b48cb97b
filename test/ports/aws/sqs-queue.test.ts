import { createHash } from 'node:crypto';
import { SQSClient } from '@aws-sdk/client-sqs';
import { describe, expect, it } from 'vitest';
import { clientConfig } from '../../../shared/ports/aws/client-config.ts';
import { SqsQueue } from '../../../shared/ports/aws/sqs-queue.ts';
import { type Answer, type Seen, standIn } from './stand-in.ts';

const queue = () =>
  new SqsQueue(new SQSClient({ ...clientConfig(), useQueueUrlAsEndpoint: false }), 'render', 'dead');
const entriesOf = ({ body }: Seen): { Id: string; MessageBody: string }[] => JSON.parse(body).Entries;
const bodiesOf = (seen: Seen) => entriesOf(seen).map(({ MessageBody }) => MessageBody);

const failing =
  (bad?: string, SenderFault = false): Answer =>
  (response, request) => {
    const entries = entriesOf(request).map(({ Id, MessageBody }) => ({
      Id,
      fails: MessageBody === bad,
      MD5OfMessageBody: createHash('md5').update(MessageBody).digest('hex'),
    }));
    const Failed = entries
      .filter(({ fails }) => fails)
      .map(({ Id }) => ({ Id, SenderFault, Code: 'Broken' }));
    response.end(JSON.stringify({ Successful: entries.filter(({ fails }) => !fails), Failed }));
  };

describe('an SQS queue', () => {
  it('sends again only the entries that failed under HTTP 200', async () => {
    const { seen } = await standIn(failing('b'), failing());
    await queue().send(['a', 'b', 'c']);
    expect(seen.map(bodiesOf)).toEqual([['a', 'b', 'c'], ['b']]);
  });

  it('throws at once for an entry that SQS will never take', async () => {
    const { seen } = await standIn(failing('b', true));
    await expect(queue().send(['a', 'b'])).rejects.toThrow(/did not store 1 .*Broken/);
    expect(seen).toHaveLength(1);
  });

  it('keeps a batch within its count and its size', async () => {
    const { seen } = await standIn(failing());
    await queue().send([...Array(11).fill('a'), ...Array(3).fill('x'.repeat(100_000))]);
    expect(seen.map((one) => bodiesOf(one).length).sort((a, b) => a - b)).toEqual([1, 3, 10]);
  });
});

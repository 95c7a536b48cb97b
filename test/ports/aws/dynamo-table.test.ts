import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { describe, expect, it } from 'vitest';
import { clientConfig } from '../../../shared/ports/aws/client-config.ts';
import { DynamoTable } from '../../../shared/ports/aws/dynamo-table.ts';
import { collect } from '../contracts/collect.ts';
import { type Answer, answer, dropConnection, standIn } from './stand-in.ts';

const table = () => new DynamoTable(new DynamoDBClient(clientConfig()), 'rows');
const row = (sort: string, value = 'x') => ({ partition: 'p', sort, revision: 3, value });
const conditionFailed = answer(400, { __type: 'com.amazonaws.dynamodb#ConditionalCheckFailedException' });

describe('the DynamoDB table', () => {
  it('knows that its write took effect when the answer was lost, even after a later write', async () => {
    await standIn(dropConnection, conditionFailed, (response, _, [first]) => {
      const { UpdateExpression, ExpressionAttributeValues } = JSON.parse(first!.body);
      const slot = /(\w+) = :token/.exec(UpdateExpression)![1]!;
      const Item = { rev: { N: '4' }, w4: { S: 'rival' }, [slot]: ExpressionAttributeValues[':token'] };
      response.end(JSON.stringify({ Item }));
    });
    expect(await table().replace(row('a'), 2)).toBe(true);
  });

  it('knows that it lost, even to a rival who wrote the same', async () => {
    const Item = { rev: { N: '3' }, json: { S: '"x"' }, w3: { S: 'rival' } };
    await standIn(dropConnection, conditionFailed, answer(200, { Item }));
    expect(await table().create(row('a'))).toBe(false);
  });

  it('throws, and does not say no, when it cannot tell', async () => {
    await standIn(dropConnection);
    await expect(table().create(row('a'))).rejects.toThrow('socket hang up');
  });

  it('writes again what a batch left unprocessed, and each key once', async () => {
    const leaveAllButOne: Answer = (response, { body }) =>
      response.end(
        JSON.stringify({ UnprocessedItems: { rows: JSON.parse(body).RequestItems.rows.slice(1) } }),
      );
    const { seen } = await standIn(leaveAllButOne);
    await table().putAll([row('a', 'old'), row('b'), row('c'), row('a', 'new')]);
    const written = seen.map(({ body }) => JSON.parse(body).RequestItems.rows[0].PutRequest.Item);
    expect(written.map(({ sk, json }) => sk.S + json.S)).toEqual(['a"new"', 'b"x"', 'c"x"']);
  });

  it('reads consistently', async () => {
    const { seen } = await standIn(answer(200, {}));
    await table().get(row('a'));
    await collect(table().query('p'));
    expect(seen.map(({ body }) => JSON.parse(body).ConsistentRead)).toEqual([true, true]);
  });
});

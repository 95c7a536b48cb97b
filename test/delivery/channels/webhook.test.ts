import { createHmac } from 'node:crypto';
import { runInNewContext } from 'node:vm';
import { beforeEach, expect, it } from 'vitest';
import { blocksOf } from '../../manual/pages.ts';
import { setClock } from '../../support/clock.ts';
import { hasTool } from '../../support/outside.ts';
import { secretsIn, statements } from '../../support/site.ts';
import { delivering, OUTCOME, readyToSend, setSecret, withText } from './sending.ts';
import { certificate } from './servers/daemon.ts';
import { type Arrived, startReceiver } from './servers/listeners.ts';

beforeEach(() => setSecret('SIGN', 'shared key'));

const webhook = (url: string, changes = {}) => ({ webhook: { url, signingSecret: 'SIGN', ...changes } });

async function formOf({ headers, body }: Arrived) {
  const type = { 'content-type': headers['content-type']! };
  const form = await new Response(new Uint8Array(body), { headers: type }).formData();
  return { fields: JSON.parse(form.get('fields') as string), document: form.get('document') as File };
}

it('posts the document and its fields, signed as the manual says', async () => {
  const { url, requests } = await startReceiver();
  setSecret('TOKEN', 'abc\n');
  const changes = { tokenSecret: 'TOKEN', fields: { to: '{{ customer.email }}' } };
  expect((await delivering(webhook(`${url}/in`, changes)).run(statements('A', 'A'))).state).toBe('done');
  const [{ headers, body }] = requests as [Arrived];
  const receiver = `${blocksOf('docs/channels.md', 'js')[0]}\nexpected`;
  expect(headers).toMatchObject({
    'fanfold-signature': runInNewContext(receiver, { createHmac, secret: 'shared key', headers, body }),
    authorization: 'Bearer abc',
  });
  const { fields, document } = await formOf(requests[0]!);
  expect([fields, document.name, document.type]).toEqual([
    { to: 'ann@a.example' },
    'A.pdf',
    'application/pdf',
  ]);
  expect(await secretsIn(await document.arrayBuffer())).toEqual(['A-1', 'A-2']);
});

it('keeps page text as text in the address, the fields and the file name', async () => {
  const { url, requests } = await startReceiver();
  const text = '../x?a="b"#&c';
  const changes = { fields: { text: '{{ text }}' }, filename: '{{ text }}.pdf' };
  await withText(webhook(`${url}/in/{{ text }}?key={{ text }}`, changes)).run(statements(text));
  expect(requests[0]?.url).toBe(`/in/${encodeURIComponent(text)}?key=${encodeURIComponent(text)}`);
  const { fields, document } = await formOf(requests[0]!);
  expect([fields, document.name]).toEqual([{ text }, '__x_a=_b_#&c.pdf']);
  expect((await withText(webhook(`${url}/in/{{ text }}/x`)).run(statements('..'))).state).toBe('held');
  expect(requests).toHaveLength(1);
});

it.each([
  [401, false, 'held'],
  [307, false, 'held'],
  [503, false, 'sent'],
  [500, false, 'uncertain'],
  ['drop', false, 'uncertain'],
  [500, true, 'sent'],
  ['drop', true, 'sent'],
] as const)('after the answer %s, with idempotent %s, ends as %s', async (first, idempotent, state) => {
  const answers = [first];
  const { url, requests } = await startReceiver(() => answers.shift() ?? 200);
  setSecret('TOKEN', 'private-token');
  const acme = delivering(webhook(url, { idempotent, tokenSecret: 'TOKEN' }));
  const sending = await readyToSend(acme, statements('A'));
  await sending.send();
  expect(await sending.send()).toMatchObject([{ state }]);
  expect(requests).toHaveLength(state === 'sent' ? 2 : 1);
  expect(new Set(requests.map(({ headers }) => headers['idempotency-key'])).size).toBe(1);
  expect(JSON.stringify(await acme.job(sending.id))).not.toContain('private-token');
});

it.each([
  [false, 'uncertain', 1],
  [true, 'sent', 2],
])('after a crash, with idempotent %s, ends as %s', async (idempotent, state, count) => {
  const { url, requests } = await startReceiver();
  const sending = await readyToSend(delivering(webhook(url, { idempotent })), statements('A'));
  await sending.die('before', OUTCOME);
  expect(await sending.send()).toMatchObject([{ state }]);
  expect(requests).toHaveLength(count);
});

it.skipIf(!hasTool('openssl'))('trusts a private certificate only through caFile', async () => {
  const tls = certificate();
  const { url, requests } = await startReceiver(undefined, tls);
  expect((await delivering(webhook(url)).run(statements('A'))).reason).toContain('"caFile"');
  expect(requests).toEqual([]);
  const trusting = delivering(webhook(url, { caFile: 'ca.pem' }), { 'ca.pem': tls.cert });
  expect((await trusting.run(statements('A'))).state).toBe('done');
});

it('retries at 5, 15 and 25 minutes under a policy, fails, and sends once when released', async () => {
  let status = 503;
  const { url, requests } = await startReceiver(() => status);
  const acme = delivering(
    webhook(url),
    {},
    { retry: { webhook: { first: '5m', every: '10m', for: '30m' } } },
  );
  setClock('2027-01-04T08:00:00Z');
  const { id } = await acme.run(statements('A'));
  const counts = [];
  for (const time of ['04:00', '05:10', '14:00', '15:20', '25:30']) {
    setClock(`2027-01-04T08:${time}Z`);
    await acme.work();
    counts.push(requests.length);
  }
  expect([counts, (await acme.job(id)).state]).toEqual([[1, 2, 2, 3, 4], 'failed']);
  status = 200;
  expect([(await acme.release(id)).state, requests.length]).toEqual(['done', 5]);
});

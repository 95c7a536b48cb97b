import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { expect, it, vi } from 'vitest';
import { describeJob } from '../../index.ts';
import { mailTagsOf } from '../../shared/delivery/receipts/send-tags.ts';
import { bounce, complaint } from '../delivery/channels/email/ses-events.ts';
import { readMail, report, statements, settings as yaml } from '../support/site.ts';
import { deployment, home, onStack, sentMail, settings } from './deployed-stack.ts';
import { ended, publish, putSpool, runScheduleNow } from './follow-job.ts';
import { fetchFunctionUrl } from './function-url.ts';

const PATIENT = { timeout: 120_000, interval: 1000 };
const to = '{{ customer.email }}';

const publishFor = (domain: string, changes: object, files = {}) =>
  publish({
    'fanfold.yaml': yaml(changes),
    'customers.csv': `account,email\nA,ann@${domain}\nB,bob@${domain}\n`,
    ...files,
  });
const mailTo = (domain: string) =>
  Promise.all(
    sentMail()
      .filter(({ recipients }) => recipients[0]?.endsWith(`@${domain}`))
      .map(({ raw }) => readMail(raw)),
  );
const received = async (domain: string) =>
  (await mailTo(domain))
    .map(({ recipients, subject, pages }) => `${recipients?.split('@')[0]} ${subject}: ${pages.join(' ')}`)
    .sort();
const firstSendOf = (job: string, address: string) => ({
  recipients: [address],
  tags: mailTagsOf({ job, batch: 1, delivery: '000001-email', resends: 0 }),
});

/** No emulator's SES reports a bounce, so the test speaks for it, to the topic that the stack gave it. */
async function reportAsSes(Message: string) {
  const ask = async (fields: Record<string, string>) =>
    (await fetch(deployment.endpoint, { method: 'POST', body: new URLSearchParams(fields) })).text();
  const subscriptions = (await ask({ Action: 'ListSubscriptions' })).split('<member>');
  const TopicArn = /<TopicArn>([^<]+)/.exec(subscriptions.find((one) => one.includes('Feedback'))!)![1]!;
  expect(await ask({ Action: 'Publish', TopicArn, Message })).toContain('MessageId');
}

it('holds a delivery that bounces, suppresses its address, and sends to the corrected one', async () => {
  await publishFor('bounce.example', {});
  // The tests share one stack, where the same bytes again would be a duplicate.
  const { id } = await putSpool('BOUNCE.txt', `${statements('A', 'B')}BOUNCE\n`);
  await ended(id);
  await reportAsSes(bounce(firstSendOf(id, 'ann@bounce.example'), 'ann@bounce.example'));
  await vi.waitFor(
    async () => expect((await describeJob(home, id)).reason).toContain('ann@bounce.example bounced'),
    PATIENT,
  );
  expect((await onStack('suppress')).stdout).toMatch(/ann@bounce.example +bounce/);

  await publishFor('mended.example', {});
  expect((await onStack('release', id, '--wait')).code).toBe(0);
  expect(await received('mended.example')).toEqual([expect.stringMatching(/^ann .*: A-1$/)]);
});

it('lists and redrives dead letters', async () => {
  const Message = complaint({ recipients: ['cy@dead.example'] }, 'cy@dead.example');
  // More than one receive takes. test/localstack sees a message get there by itself.
  const letter = {
    QueueUrl: settings.FANFOLD_FEEDBACK_DEAD_LETTERS,
    MessageBody: JSON.stringify({ Message }),
  };
  const client = new SQSClient({ useQueueUrlAsEndpoint: false });
  for (let count = 0; count < 12; count++) await client.send(new SendMessageCommand(letter));
  const json = async (...args: string[]) => JSON.parse((await onStack(...args, '--json')).stdout);

  expect((await json('redrive', '--list')).deadLetters).toEqual(
    Array(12).fill({ stage: 'feedback', body: letter.MessageBody }),
  );
  expect(await json('redrive', 'feedback')).toEqual({ moved: { feedback: 12 } });
  await vi.waitFor(
    async () => expect((await onStack('suppress')).stdout).toMatch(/cy@dead.example +complaint/),
    PATIENT,
  );
  expect(await json('redrive', '--list')).toEqual({ deadLetters: [] });
});

it('runs the hooks that it was deployed with', async () => {
  const deliver = [{ email: { to, subject: '{{ "stressed" | backwards }}', bodyFile: 'body.txt' } }];
  const files = {
    'hooks.ts': readFileSync(new URL('hooked/hooks.ts', import.meta.url), 'utf8'),
    'body.txt': 'Dear customer number {{ account }}',
  };
  await publishFor('hooks.example', { reports: [report({ deliver })] }, files);
  expect(await ended((await putSpool('HOOKS.txt', statements('A'))).id)).toMatchObject({ state: 'done' });
  expect(await mailTo('hooks.example')).toMatchObject([
    { subject: 'desserts', text: expect.stringContaining('number A') },
  ]);
});

it("sends a link for a document that passes SES's limit only once it is encoded", async () => {
  const deliver = [{ email: { to: 'ann@link.example' }, format: 'original' }];
  await publishFor('link.example', { reports: [{ name: 'large', deliver }] });
  const spool = Buffer.from(
    randomBytes(4_000_000)
      .toString('hex')
      .replace(/.{128}/g, '$&\n'),
  );
  expect(await ended((await putSpool('HUGE.txt', spool)).id)).toMatchObject({ state: 'done' });
  const [mail] = await mailTo('link.example');
  expect(mail!.attachments).toEqual([]);

  const link = new URL(/http\S+/.exec(mail!.text!)![0]);
  const answer = await fetchFunctionUrl(link, { method: 'GET', headers: {} });
  const signed = new URL(answer.headers.get('location')!);
  expect(signed.origin.replace('localhost', '127.0.0.1')).toBe(deployment.endpoint);
  expect(Buffer.from(await (await fetch(signed)).arrayBuffer()).equals(spool)).toBe(true);
});

it('sends a group at once, a bundle when it is closed, and a timed delivery at its time', async () => {
  const due = Math.ceil((Date.now() + 10_000) / 60_000) * 60_000;
  const deliver = [
    { email: { to, subject: 'group' }, group: true },
    { email: { to, subject: 'bundle' }, bundle: 'asked' },
    {
      email: { to, subject: 'timed' },
      sendAt: new Date(due).toISOString().slice(0, 16).replace('T', ' '),
      when: 'account == "B"',
    },
  ];
  await publishFor('later.example', { bundles: { asked: {} }, reports: [report({ deliver })] });
  const first = await putSpool('FIRST.txt', statements('A', 'B', 'A'));
  expect(await ended(first.id)).toMatchObject({ state: 'waiting' });
  const second = await putSpool('SECOND.txt', statements('A', 'A'));
  await ended(second.id);
  const groups = ['ann group: A-1 A-2', 'ann group: A-1 A-3', 'bob group: B-2'];
  const untimed = async () => (await received('later.example')).filter((one) => !one.includes('timed'));
  await vi.waitFor(async () => expect(await untimed()).toEqual(groups), PATIENT);

  expect((await onStack('bundle', 'asked')).code).toBe(0);
  const all = [...groups, 'ann bundle: A-1 A-3 A-1 A-2', 'bob bundle: B-2', 'bob timed: B-2'].sort();
  await vi.waitFor(async () => {
    await runScheduleNow();
    expect(await received('later.example')).toEqual(all);
    for (const { id } of [first, second]) expect((await describeJob(home, id)).state).toBe('done');
  }, PATIENT);
  const timed = (await mailTo('later.example')).find(({ subject }) => subject === 'timed');
  expect(Date.parse(timed!.date!)).toBeGreaterThanOrEqual(due);
});

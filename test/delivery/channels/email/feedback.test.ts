import { describe, expect, it } from 'vitest';
import { feedbackMessages } from '../../../../functions/feedback/feedback-messages.ts';
import { feedbackStage } from '../../../../functions/feedback/stage.ts';
import { attemptStage } from '../../../../functions/stage.ts';
import { resendJob, submitSpool } from '../../../../index.ts';
import { SendFault } from '../../../../shared/base/faults/send-fault.ts';
import { Suppressions } from '../../../../shared/delivery/receipts/suppressions.ts';
import type { OutgoingMail } from '../../../../shared/ports/mailer.ts';
import { MAX_RECEIVES } from '../../../../shared/ports/queue.ts';
import { collect } from '../../../ports/contracts/collect.ts';
import { site, statements } from '../../../support/site.ts';
import { startSmtpServer } from '../../../support/smtp-server.ts';
import { mailing } from './mail-site.ts';
import { bounce, complaint, delivery, reject } from './ses-events.ts';

const [ANN, BOSS] = ['ann@a.example', 'boss@a.example'];

/** One statement to Ann with a copy to her boss, through a mailer that keeps what SES would be given. */
async function sent(duringSend: (mail: OutgoingMail, hear: Hear) => Promise<void> = async () => {}) {
  const acme = site(mailing({ cc: BOSS }));
  await acme.publish();
  const home = await acme.home();
  const hear: Hear = (Message) =>
    attemptStage(feedbackStage, feedbackMessages({ Message })[0]!, 1, { home, notify() {} });
  const mails: OutgoingMail[] = [];
  const send = async (mail: OutgoingMail) => {
    mails.push(mail);
    await duringSend(mail, hear);
    return { reference: 'ses-1' };
  };
  home.mailer = () => ({ maxBytes: 1e7, send });
  await submitSpool(home, { name: 'STMT.txt', attributes: {}, bytes: Buffer.from(statements('A')) });
  await acme.work();
  const id = mails[0]!.tags!['fanfold-job']!;
  const now = async () => {
    const { state, documents } = await acme.job(id);
    return [state, ...(documents[0]!.deliveries[0]!.recipients ?? []).map((one) => one.state)].join(' ');
  };
  const suppressed = async () =>
    (await collect(new Suppressions(home.table).list())).map(({ address }) => address);
  return { ...acme, id, mails, mail: mails[0]!, hear, now, suppressed };
}
type Hear = (message: string) => Promise<{ finished: boolean }>;

describe('news from SES', () => {
  it('holds the job for a bounce, in any order, and a release mails only the corrected address', async () => {
    const { mail, hear, now, ...acme } = await sent();
    expect(await now()).toBe('done accepted accepted');
    const late = delivery(mail, ANN, BOSS);
    for (const event of [bounce(mail, ANN), late, bounce(mail, ANN)]) await hear(event);
    expect([await now(), await acme.suppressed()]).toEqual(['held bounced delivered', [ANN]]);
    expect((await acme.job(acme.id)).audit?.filter(({ event }) => event === 'bounced')).toHaveLength(1);

    expect((await acme.release(acme.id)).reason).toContain(`${ANN} is on the suppression list`);
    acme.write('customers.csv', 'account,email\nA,ann@new.example');
    await acme.release(acme.id);
    await hear(bounce(mail, ANN));
    expect(await now()).toBe('done accepted');
    expect(acme.mails.map(({ recipients }) => recipients)).toEqual([[ANN, BOSS], ['ann@new.example']]);
  });

  it.each([
    ['a complaint', (mail: OutgoingMail) => complaint(mail, ANN), 'done complained accepted', [ANN]],
    [
      'a full mailbox',
      (mail: OutgoingMail) => bounce(mail, ANN, 'Transient MailboxFull'),
      'held bounced accepted',
      [],
    ],
    [
      'an out-of-office reply',
      (mail: OutgoingMail) => bounce(mail, ANN, 'Transient General', ''),
      'done accepted accepted',
      [],
    ],
    ['a rejection', reject, 'held refused refused', []],
    ["a notice's bounce", () => bounce({ recipients: [BOSS] }, BOSS), 'done accepted accepted', [BOSS]],
  ])('records %s', async (_, event, state, suppressed) => {
    const acme = await sent();
    await acme.hear(event(acme.mail));
    expect([await acme.now(), await acme.suppressed()]).toEqual([state, suppressed]);
  });

  it('comes again if it overtakes the send, and settles a send that was in doubt', async () => {
    let early: { finished: boolean } | undefined;
    const acme = await sent(async (mail, hear) => {
      early = await hear(delivery(mail, ANN));
      throw new SendFault('unknown', 'The answer was lost');
    });
    expect([early?.finished, await acme.now()]).toEqual([false, 'held']);
    await acme.hear(delivery(acme.mail, ANN));
    expect([await acme.now(), acme.mails.length]).toEqual(['done delivered accepted', 1]);
  });

  it('leaves a resend to start afresh, to everybody', async () => {
    const acme = await sent();
    await acme.hear(delivery(acme.mail, ANN, BOSS));
    await resendJob(await acme.home(), acme.id);
    await acme.work();
    expect([await acme.now(), acme.mails[1]?.recipients]).toEqual(['done accepted accepted', [ANN, BOSS]]);
  });

  it("passes over SES's trial of the topic, and sets aside what is no event", () => {
    expect(feedbackMessages({ Message: 'Successfully validated SNS topic.' })).toEqual([]);
    expect(() => feedbackMessages({ Message: '{}' })).toThrow('NotAnSesEvent');
  });
});

it('never passes over a recipient that the server refuses, and later sends to that one alone', async () => {
  let full = true;
  const { host, port, mails } = await startSmtpServer({
    onRecipient: (to) => (to === BOSS && full ? 552 : undefined),
  });
  const acme = site({ ...mailing({ cc: BOSS }), smtp: { host, port } });
  const job = await acme.run(statements('A'));
  expect(job).toMatchObject({ state: 'held', reason: expect.stringContaining(`${BOSS} was refused`) });
  full = false;
  expect((await acme.release(job.id)).state).toBe('done');
  expect(mails.map(({ recipients }) => recipients)).toEqual([[ANN], [BOSS]]);
});

it('suppresses a mailbox that the server does not know, until an operator lifts that', async () => {
  const asked: string[] = [];
  const unknown = Object.assign(new Error('5.1.1 No such user'), { responseCode: 550 });
  const { host, port } = await startSmtpServer({
    server: {
      onRcptTo: ({ address }, _session, done) => done(asked.push(address) === 1 ? unknown : undefined),
    },
  });
  const acme = site({ smtp: { host, port } });
  await acme.run(statements('A'));
  expect((await acme.cli('suppress', 'add', 'BOB@b.example', '--note', 'asked us')).code).toBe(0);
  const job = await acme.run(statements('A', 'B', 'C'));
  expect([job.documents.map(({ state }) => state), asked]).toEqual([
    ['held', 'held', 'done'],
    [ANN, 'cy@c.example'],
  ]);
  expect((await acme.cli('suppress')).stdout).toMatch(
    /ann@a.example +bounce.*5\.1\.1.*\nBOB@b.example +by hand.*asked us/,
  );
  await acme.cli('suppress', 'remove', ANN);
  expect((await acme.release(job.id)).documents.map(({ state }) => state)).toEqual(['done', 'held', 'done']);
});

it('lists dead letters, and redrives them to the end of their job', async () => {
  const acme = site();
  await acme.publish();
  const home = await acme.home();
  await submitSpool(home, { name: 'STMT.txt', attributes: {}, bytes: Buffer.from(statements('A')) });
  for (let count = 0; count <= MAX_RECEIVES; count++) await home.queues.ingest.receive(1, 0);
  expect((await acme.cli('redrive', '--list')).stdout).toMatch(/ingest +\{"key"/);
  expect((await acme.cli('redrive')).stdout).toContain('ingest: 1 message moved back.');
  await acme.work();
  expect(await acme.received()).toEqual(['ann@a.example: A-1']);
});

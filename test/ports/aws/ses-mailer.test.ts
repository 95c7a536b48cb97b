import { describe, expect, it } from 'vitest';
import { SesMailer } from '../../../shared/ports/aws/ses-mailer.ts';
import { type Answer, answer, dropConnection, queryFault, standIn } from './stand-in.ts';

const mail = { id: 'a', from: 'billing@acme.example', recipients: ['ann@x.example'], raw: Buffer.from('Hi') };
const recipients = (count: number) => Array.from({ length: count }, (_, index) => `r${index}@x.example`);
const mailer = (answerMilliseconds?: number) =>
  new SesMailer({ recipientsPerSecond: 20, answerMilliseconds });
const accepted = answer(
  200,
  '<SendRawEmailResponse><SendRawEmailResult><MessageId>id-1</MessageId></SendRawEmailResult></SendRawEmailResponse>',
);
const cutShort: Answer = (response) =>
  response.writeHead(200, { 'content-length': 500 }).write('<SendRaw', () => response.destroy());

describe('the SES mailer', () => {
  it('sends the bytes to the envelope', async () => {
    const { seen } = await standIn(accepted);
    expect(await mailer().send({ ...mail, recipients: recipients(2) })).toEqual({ reference: 'id-1' });
    expect(Object.fromEntries(new URLSearchParams(seen[0]!.body))).toMatchObject({
      Action: 'SendRawEmail',
      Source: mail.from,
      'Destinations.member.2': 'r1@x.example',
      'RawMessage.Data': btoa('Hi'),
    });
  });

  it('never reuses a connection, which may have died meanwhile', async () => {
    const connections = new Set();
    await standIn((response, ...rest) => {
      connections.add(response.socket);
      accepted(response, ...rest);
    });
    const one = mailer();
    for (let count = 0; count < 3; count++) await one.send(mail);
    expect(connections.size).toBe(3);
  });

  it.each([
    ['throttling', 'transient', queryFault(400, 'Throttling', 'Maximum sending rate exceeded.')],
    ['paused sending', 'transient', queryFault(400, 'AccountSendingPausedException')],
    ['an expired token', 'transient', queryFault(403, 'ExpiredToken')],
    ['too many requests', 'transient', answer(429)],
    ["SES's own 503", 'transient', queryFault(503, 'ServiceUnavailable')],
    ['an unverified sender', 'refused', queryFault(400, 'MessageRejected', 'Email address is not verified.')],
    ['a malformed address', 'refused', queryFault(400, 'InvalidParameterValue')],
    ['a missing permission', 'refused', queryFault(403, 'AccessDenied')],
    ['an internal failure', 'unknown', queryFault(500, 'InternalFailure')],
    ["a proxy's 503", 'unknown', answer(503, '<html><body>Upstream lost</body></html>')],
    ['a gateway timeout', 'unknown', answer(504)],
    ['a dropped connection', 'unknown', dropConnection],
    ['an answer cut short', 'unknown', cutShort],
    ['an answer without an id', 'unknown', answer(200)],
  ])('takes %s as %s, and never asks twice', async (_, outcome, reply) => {
    const { seen } = await standIn(reply, accepted);
    await expect(mailer().send(mail)).rejects.toMatchObject({ name: 'SendFault', outcome });
    expect(seen).toHaveLength(1);
  });

  it('takes silence as unknown', async () => {
    await standIn(() => {});
    await expect(mailer(300).send(mail)).rejects.toMatchObject({ outcome: 'unknown' });
  });

  it('takes a refused connection as transient', async () => {
    (await standIn(accepted)).close();
    await expect(mailer().send(mail)).rejects.toMatchObject({ outcome: 'transient' });
  });

  it('refuses more than 50 recipients without asking', async () => {
    const { seen } = await standIn(accepted);
    await expect(mailer().send({ ...mail, recipients: recipients(51) })).rejects.toMatchObject({
      outcome: 'refused',
    });
    expect(seen).toEqual([]);
  });

  it('waits one turn for each recipient', async () => {
    await standIn(accepted);
    const paced = mailer();
    await paced.send(mail);
    const start = performance.now();
    await Promise.all([10, 1].map((count) => paced.send({ ...mail, recipients: recipients(count) })));
    expect(performance.now() - start).toBeGreaterThan(490);
  });
});

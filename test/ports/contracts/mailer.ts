import { randomUUID } from 'node:crypto';
import MailComposer from 'nodemailer/lib/mail-composer';
import PostalMime from 'postal-mime';
import { beforeEach, expect, it } from 'vitest';
import type { Mailer } from '../../../shared/ports/mailer.ts';

export interface MailerUnderTest {
  mailer: Mailer;
  /** Every raw message that has arrived; other tests' messages may be among them. */
  arrived(): Promise<(Uint8Array | string)[]> | (Uint8Array | string)[];
}

const SENDER = 'billing@acme.example';
const ATTACHMENT = Buffer.from([0x00, 0xff, 0x0a]);

/** A message whose subject is its id. */
export async function sampleMail(recipients = ['ann@customer.example']) {
  const id = randomUUID();
  const raw = await new MailComposer({
    from: SENDER,
    to: recipients,
    subject: id,
    text: 'one\r\n.\r\n..two\r\n',
    attachments: [{ filename: 'a.pdf', content: ATTACHMENT }],
  })
    .compile()
    .build();
  return { id, from: SENDER, recipients, raw };
}

/** Call inside a `describe`. The transport must accept mail from `SENDER`. */
export function mailerContract(open: () => MailerUnderTest | Promise<MailerUnderTest>) {
  let subject: MailerUnderTest;
  beforeEach(async () => {
    subject = await open();
  });
  async function copiesOf(id: string) {
    const all = await Promise.all((await subject.arrived()).map((raw) => PostalMime.parse(raw)));
    return all.filter((mail) => mail.subject === id);
  }

  it('delivers text and a binary attachment unchanged', async () => {
    const mail = await sampleMail();
    expect((await subject.mailer.send(mail)).reference).toMatch(/\S/);
    const [copy] = await copiesOf(mail.id);
    expect(copy!.text!.trim().split(/\r?\n/)).toEqual(['one', '.', '..two']);
    expect(Buffer.from(copy!.attachments[0]!.content as ArrayBuffer)).toEqual(ATTACHMENT);
  });

  it('delivers each of many messages once', async () => {
    const mails = await Promise.all(Array.from({ length: 8 }, () => sampleMail()));
    await Promise.all(mails.map((mail) => subject.mailer.send(mail)));
    for (const { id } of mails) expect(await copiesOf(id)).toHaveLength(1);
  });

  it('refuses a message beyond its limit', async () => {
    const mail = await sampleMail();
    const raw = Buffer.alloc(subject.mailer.maxBytes + 1, 'padding\r\n');
    raw.set(mail.raw);
    await expect(subject.mailer.send({ ...mail, raw })).rejects.toMatchObject({ outcome: 'refused' });
    expect(await copiesOf(mail.id)).toEqual([]);
  });

  it('knows what it sent, if it claims to', async ({ skip }) => {
    const { mailer } = subject;
    if (!mailer.findSent) return skip();
    const mail = await sampleMail();
    expect(await mailer.findSent(mail.id)).toBeUndefined();
    const receipt = await mailer.send(mail);
    expect(await mailer.findSent(mail.id)).toEqual(receipt);
  });
}

import { messageOf } from '../../base/faults/message-of.ts';
import { SendFault } from '../../base/faults/send-fault.ts';
import type { Mailer, MailReceipt, OutgoingMail } from '../mailer.ts';
import type { ObjectStore } from '../object-store.ts';

/** What SES takes over SMTP, and about the most that any mailbox accepts. */
export const MAX_MAIL_BYTES = 40_000_000;

/** Sends nothing: keeps each message as `<id>.eml`. */
export class OutboxMailer implements Mailer {
  readonly maxBytes: number = MAX_MAIL_BYTES;
  readonly #outbox: ObjectStore;

  constructor(outbox: ObjectStore) {
    this.#outbox = outbox;
  }

  async send({ id, raw }: OutgoingMail): Promise<MailReceipt> {
    refuseOversized(raw);
    try {
      await this.#outbox.put(`${id}.eml`, raw, { ifAbsent: true });
      return { reference: this.#outbox.locate(`${id}.eml`) };
    } catch (cause) {
      // Even if the file did appear, another attempt finds it there and adds nothing.
      throw new SendFault('transient', `The outbox cannot be written: ${messageOf(cause)}`, { cause });
    }
  }

  async findSent(id: string): Promise<MailReceipt | undefined> {
    const key = `${id}.eml`;
    return (await this.#outbox.head(key)) && { reference: this.#outbox.locate(key) };
  }
}

export function refuseOversized(raw: Uint8Array): void {
  if (raw.length <= MAX_MAIL_BYTES) return;
  throw new SendFault(
    'refused',
    `The message has ${raw.length} bytes and the limit is ${MAX_MAIL_BYTES}. Deliver this document as a file.`,
  );
}

import { messageOf } from '../../base/faults/message-of.ts';
import { SendFault } from '../../base/faults/send-fault.ts';
import type { Mailer, MailReceipt, OutgoingMail, SmtpSettings } from '../mailer.ts';
import type { Secrets } from '../secrets.ts';
import { MAX_MAIL_BYTES, refuseOversized } from './outbox-mailer.ts';
import { SmtpSession } from './smtp-session.ts';

/** Microsoft 365 allows three connections at once, and other servers allow more. */
export const MAX_CONNECTIONS = 3;
const SILENCE_SECONDS = 120;
/** A wrong password, tried once for each of a thousand documents, would lock the account. */
const LOGIN_PAUSE_MILLISECONDS = 60_000;

/** Keeps connections open for the next message. Not nodemailer's own pool, which sends again by itself. */
export class SmtpMailer implements Mailer {
  readonly maxBytes: number = MAX_MAIL_BYTES;
  readonly #open: () => Promise<SmtpSession>;
  readonly #idle: SmtpSession[] = [];
  readonly #waiting: (() => void)[] = [];
  #opening: Promise<unknown> = Promise.resolve();
  #sending = 0;
  #closed = false;
  #refusedLogin: { readonly fault: SendFault; readonly until: number } | undefined;

  constructor(settings: SmtpSettings, secrets: Secrets, silenceSeconds = SILENCE_SECONDS) {
    this.#open = () => SmtpSession.open(settings, secrets, silenceSeconds);
  }

  async send(mail: OutgoingMail): Promise<MailReceipt> {
    refuseOversized(mail.raw);
    if (this.#sending < MAX_CONNECTIONS) this.#sending++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      const session = await this.#session();
      const receipt = await session.send(mail);
      if (this.#closed) session.close();
      else this.#idle.push(session);
      return receipt;
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#sending--;
    }
  }

  close(): void {
    this.#closed = true;
    for (const session of this.#idle.splice(0)) session.close();
  }

  async #session(): Promise<SmtpSession> {
    for (let idle = this.#idle.pop(); idle; idle = this.#idle.pop()) if (await idle.responds()) return idle;
    // One at a time, and those in line share a failure, so that a wrong password is tried once.
    const opening = this.#opening.then(() => this.#openUnlessRefused());
    this.#opening = opening;
    try {
      return await opening;
    } finally {
      if (this.#opening === opening) this.#opening = Promise.resolve();
    }
  }

  async #openUnlessRefused(): Promise<SmtpSession> {
    if (this.#refusedLogin && Date.now() < this.#refusedLogin.until) throw this.#refusedLogin.fault;
    try {
      return await this.#open();
    } catch (cause) {
      const fault =
        cause instanceof SendFault ? cause : new SendFault('transient', messageOf(cause), { cause });
      if (fault.outcome === 'refused')
        this.#refusedLogin = { fault, until: Date.now() + LOGIN_PAUSE_MILLISECONDS };
      throw fault;
    }
  }
}

import { Readable } from 'node:stream';
import type { default as SmtpConnection, SMTPError as SmtpError } from 'nodemailer/lib/smtp-connection';
import { SendFault } from '../../base/faults/send-fault.ts';
import {
  type MailReceipt,
  type OutgoingMail,
  RecipientsRefused,
  type Refusal,
  type SmtpSettings,
} from '../mailer.ts';
import type { Secrets } from '../secrets.ts';
import { causeInWords, connectionAdvice, loginAdvice } from './smtp-advice.ts';

const CONNECT_MILLISECONDS = 30_000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/i;
const DEFAULT_PORTS = { none: 25, starttls: 587, tls: 465 } as const;
const AUTHENTICATION_REQUIRED = 530;

/** One connection to a mail server, carrying one message at a time. */
export class SmtpSession {
  readonly #connection: SmtpConnection;
  #ended = false;
  /** For the start of a sentence. */
  readonly server: string;

  private constructor(connection: SmtpConnection, address: string) {
    this.#connection = connection;
    this.server = `The mail server ${address}`;
    connection.once('end', () => {
      this.#ended = true;
    });
    // A step in progress hears of the error; an idle connection is just not used again.
    connection.on('error', () => {});
  }

  static async open(settings: SmtpSettings, secrets: Secrets, silenceSeconds: number): Promise<SmtpSession> {
    const password = await passwordOf(settings, secrets);
    const security = securityOf(settings);
    const port = settings.port ?? DEFAULT_PORTS[security];
    const { default: Connection } = await import('nodemailer/lib/smtp-connection');
    const session = new SmtpSession(
      new Connection({
        host: settings.host,
        port,
        secure: security === 'tls',
        requireTLS: security === 'starttls',
        ignoreTLS: security === 'none',
        allowInternalNetworkInterfaces: true,
        connectionTimeout: CONNECT_MILLISECONDS,
        socketTimeout: silenceSeconds * 1000,
      }),
      `${settings.host}:${port}`,
    );
    try {
      await session.#step((done) => session.#connection.connect(done));
      if (password !== undefined) {
        await session.#step((done) =>
          session.#connection.login({ user: settings.user, pass: password }, done),
        );
      }
      return session;
    } catch (cause) {
      const fault = cause as SmtpError;
      const passwordPlace = secrets.locate(settings.passwordSecret ?? '');
      const opening = { fault, security, offersLogin: session.offersLogin, passwordPlace };
      session.#connection.close();
      const refused = fault.code === 'EAUTH' && (fault.responseCode ?? 0) >= 500;
      const words = refused
        ? `refused the login (${causeInWords(fault)}). ${loginAdvice(opening)}`
        : `cannot be used (${causeInWords(fault)}). ${connectionAdvice(opening)}`;
      throw new SendFault(refused ? 'refused' : 'transient', `${session.server} ${words}`, { cause });
    }
  }

  get offersLogin(): boolean {
    return this.#connection.allowsAuth;
  }

  /** Whether a connection that has lain idle still works. */
  async responds(): Promise<boolean> {
    try {
      await this.#step((done) => this.#connection.reset(done));
      return true;
    } catch {
      this.#connection.close();
      return false;
    }
  }

  async send({ from, recipients, raw }: OutgoingMail): Promise<MailReceipt> {
    // The final dot is written only after this stream ends, so until then the server cannot have the message.
    const content = Readable.from(slicesOf(raw), { objectMode: false });
    let ended = false;
    content.once('end', () => {
      ended = true;
    });
    try {
      const envelope = { from, to: [...recipients], size: raw.length };
      const sent = await this.#step<{ response: string; rejectedErrors?: SmtpError[] }>((done) =>
        this.#connection.send(envelope, content, done),
      );
      const refused = refusalsIn(sent);
      return { reference: sent.response, ...(refused.length > 0 && { refused }) };
    } catch (cause) {
      this.#connection.close();
      throw this.#faultOf(cause as SmtpError, ended);
    }
  }

  close(): void {
    if (this.#ended) return;
    this.#connection.quit();
    this.#connection.close();
  }

  #faultOf(cause: SmtpError, mayHaveEnded: boolean): SendFault {
    const { code, responseCode = 0, message } = cause;
    // Any other error is about the connection, even when it quotes the server's last words.
    const answered = code === 'EENVELOPE' || code === 'EMESSAGE';
    if (mayHaveEnded && !(answered && responseCode >= 400)) {
      const what = `was given the whole message but did not confirm it (${message})`;
      return new SendFault('unknown', `${this.server} ${what}. Look in its log before sending again.`, {
        cause,
      });
    }
    // Without a reply code, it was nodemailer that found an address or the size impossible.
    if (answered && (responseCode >= 500 || responseCode === 0)) {
      const advice = responseCode === AUTHENTICATION_REQUIRED ? ' Set the SMTP user and passwordSecret.' : '';
      const words = `${this.server} refused the message (${message}).${advice}`;
      const refused = refusalsIn(cause);
      return refused.length > 0
        ? new RecipientsRefused(words, refused, { cause })
        : new SendFault('refused', words, { cause });
    }
    return new SendFault('transient', `${this.server} did not take the message (${message}).`, { cause });
  }

  /** nodemailer reports a broken connection by events, and then may never call back. */
  #step<Result>(start: (done: (error?: Error | null, result?: Result) => void) => void): Promise<Result> {
    return new Promise((resolve, reject) => {
      const done = (error?: Error | null, result?: Result): void => {
        this.#connection.off('error', done).off('end', onEnd);
        if (error) reject(error);
        else resolve(result as Result);
      };
      // Deferred, because a callback with the server's own words may follow the event.
      const onEnd = (): void => void setImmediate(done, new Error('the connection was closed'));
      this.#connection.on('error', done).on('end', onEnd);
      start(done);
    });
  }
}

function refusalsIn({
  rejectedErrors = [],
}: {
  rejectedErrors?: readonly SmtpError[] | undefined;
}): Refusal[] {
  return rejectedErrors.map(({ recipient = '', response = '' }) => ({ address: recipient, reply: response }));
}

const SLICE_BYTES = 64 * 1024;

function* slicesOf(bytes: Uint8Array): Iterable<Uint8Array> {
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) yield bytes.subarray(at, at + SLICE_BYTES);
}

function securityOf({ host, port, security }: SmtpSettings): keyof typeof DEFAULT_PORTS {
  return security ?? (LOOPBACK.test(host) ? 'none' : port === DEFAULT_PORTS.tls ? 'tls' : 'starttls');
}

async function passwordOf(
  { user, passwordSecret }: SmtpSettings,
  secrets: Secrets,
): Promise<string | undefined> {
  if (user === undefined && passwordSecret === undefined) return undefined;
  if (user === undefined || passwordSecret === undefined) {
    throw new SendFault(
      'refused',
      'To log in to the mail server, set both the SMTP user and passwordSecret.',
    );
  }
  const password = await secrets.get(passwordSecret);
  if (password !== undefined) return password;
  throw new SendFault('refused', `The SMTP password is missing. Set ${secrets.locate(passwordSecret)}.`);
}

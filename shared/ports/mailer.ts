import { SendFault } from '../base/faults/send-fault.ts';

export interface OutgoingMail {
  /** The same for every attempt at one send, and safe in a file name. */
  readonly id: string;
  /** Bare envelope addresses. */
  readonly from: string;
  readonly recipients: readonly string[];
  /** The whole MIME message. */
  readonly raw: Uint8Array;
  /** Handed back with any later news of the message, where the transport gives news. */
  readonly tags?: Readonly<Record<string, string>>;
}

export interface Refusal {
  readonly address: string;
  /** The server's words, from its reply code on. */
  readonly reply: string;
}

/** The server turned every recipient down for good. */
export class RecipientsRefused extends SendFault {
  readonly refused: readonly Refusal[];

  constructor(message: string, refused: readonly Refusal[], options?: ErrorOptions) {
    super('refused', message, options);
    this.refused = refused;
  }
}

export interface MailReceipt {
  /** What the transport calls the message: an SES id, the server's reply or a file's path. */
  readonly reference: string;
  /** Recipients that the server turned down while it accepted others. */
  readonly refused?: readonly Refusal[];
}

export interface Mailer {
  /** The largest `raw` that the transport takes. */
  readonly maxBytes: number;
  /** Makes one attempt, never more. Throws only `SendFault`. */
  send(mail: OutgoingMail): Promise<MailReceipt>;
  /** How long a send begun now would wait for its turn, where sends are paced. */
  waitMilliseconds?(): number;
  /** Offered only by a transport that can tell for certain whether a send took place. */
  findSent?(id: string): Promise<MailReceipt | undefined>;
}

export interface SmtpSettings {
  readonly host: string;
  readonly port?: number | undefined;
  /** `starttls` insists on the upgrade. Default: `none` for a loopback host, `tls` on port 465, else `starttls`. */
  readonly security?: 'starttls' | 'tls' | 'none' | undefined;
  readonly user?: string | undefined;
  /** The name of the secret that holds the password. */
  readonly passwordSecret?: string | undefined;
}

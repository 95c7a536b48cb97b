import { messageOf } from '../../base/faults/message-of.ts';
import { SendFault } from '../../base/faults/send-fault.ts';
import type { Mailer, MailReceipt, OutgoingMail } from '../mailer.ts';
import { clientConfig } from './client-config.ts';
import { SendPacer } from './send-pacer.ts';
import { sesFault } from './ses-fault.ts';

/** The limits of SendRawEmail in version 1 of the API. */
const MAX_MESSAGE_BYTES = 10 * 2 ** 20;
const MAX_RECIPIENTS = 50;
const ANSWER_MILLISECONDS = 30_000;

export interface SesOptions {
  /** This worker's share of the account's send rate. */
  readonly recipientsPerSecond: number;
  /** Where SES reports what became of each message. */
  readonly configurationSet?: string | undefined;
  readonly answerMilliseconds?: number;
}

type Transmit = (mail: OutgoingMail) => Promise<string | undefined>;

export class SesMailer implements Mailer {
  readonly maxBytes: number = MAX_MESSAGE_BYTES;
  readonly #pacer: SendPacer;
  readonly #answerMilliseconds: number;
  readonly #configurationSet: string | undefined;
  #transmit: Transmit | undefined;

  constructor({
    recipientsPerSecond,
    configurationSet,
    answerMilliseconds = ANSWER_MILLISECONDS,
  }: SesOptions) {
    this.#pacer = new SendPacer(recipientsPerSecond);
    this.#answerMilliseconds = answerMilliseconds;
    this.#configurationSet = configurationSet;
  }

  waitMilliseconds(): number {
    return this.#pacer.waitMilliseconds();
  }

  async send(mail: OutgoingMail): Promise<MailReceipt> {
    refuseBeyondLimits(mail);
    this.#transmit ??= await connect(this.#answerMilliseconds, this.#configurationSet).catch(
      (error: unknown) => {
        throw new SendFault('transient', `SES cannot be reached: ${messageOf(error)}`, { cause: error });
      },
    );
    await this.#pacer.takeTurn(mail.recipients.length);
    try {
      const reference = await this.#transmit(mail);
      if (!reference) throw new Error('its answer had no message id');
      return { reference };
    } catch (error) {
      throw sesFault(error);
    }
  }
}

function refuseBeyondLimits({ raw, recipients }: OutgoingMail): void {
  if (raw.length > MAX_MESSAGE_BYTES) {
    throw new SendFault(
      'refused',
      `The message takes ${raw.length} bytes, and SES allows ${MAX_MESSAGE_BYTES}. Deliver it as a file.`,
    );
  }
  if (recipients.length > MAX_RECIPIENTS) {
    throw new SendFault(
      'refused',
      `The message has ${recipients.length} recipients, and SES allows ${MAX_RECIPIENTS}. ` +
        'Divide them among several deliveries.',
    );
  }
}

/** Loaded late, because only one stage sends mail. */
async function connect(answerMilliseconds: number, configurationSet: string | undefined): Promise<Transmit> {
  const { SESClient, SendRawEmailCommand } = await import('@aws-sdk/client-ses');
  const client = new SESClient({
    // SES has no idempotency token: a repeated request is a second mail.
    maxAttempts: 1,
    requestHandler: {
      ...clientConfig().requestHandler,
      socketTimeout: answerMilliseconds,
      // A kept connection that SES has closed meanwhile fails just like a lost answer. A fresh one cannot.
      httpAgent: { keepAlive: false },
      httpsAgent: { keepAlive: false },
    },
  });
  await client.config.region();
  return async ({ from, recipients, raw, tags }) => {
    const input = {
      Source: from,
      Destinations: [...recipients],
      RawMessage: { Data: raw },
      ConfigurationSetName: configurationSet,
      Tags: tags && Object.entries(tags).map(([Name, Value]) => ({ Name, Value })),
    };
    return (await client.send(new SendRawEmailCommand(input))).MessageId;
  };
}

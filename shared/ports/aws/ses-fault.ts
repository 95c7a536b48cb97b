import { messageOf } from '../../base/faults/message-of.ts';
import { SendFault, type SendOutcome } from '../../base/faults/send-fault.ts';
import { awsFault } from './aws-fault.ts';

/** Turned down before anything was sent, for a reason that passes. */
const PASSING = new Set([
  'Throttling',
  'ThrottlingException',
  'ServiceUnavailable',
  'AccountSendingPausedException',
  'ConfigurationSetSendingPausedException',
  'ExpiredToken',
  'ExpiredTokenException',
  'RequestExpired',
  'RequestTimeout',
  'CredentialsProviderError',
]);
const PASSING_STATUSES = new Set([408, 429]);
/** Node and the SDK give these no code of their own. */
const NEVER_CONNECTED = /did not establish a connection|before secure TLS connection was established/;
const UNTRUSTED_SERVER = /CERT|^UNABLE_TO_VERIFY/;

/** What a failed SendRawEmail says about whether the mail left. Whatever is not certain is `unknown`. */
export function sesFault(thrown: unknown): SendFault {
  const outcome = outcomeOf(thrown);
  const cause = messageOf(thrown);
  const message = {
    refused: `SES refused the message: ${cause}${adviceOn(cause)}`,
    transient: `SES cannot take the message now: ${cause}`,
    unknown: `SES gave no clear answer, so the message may have gone out: ${cause}`,
  }[outcome];
  return new SendFault(outcome, message, { cause: thrown });
}

function outcomeOf(thrown: unknown): SendOutcome {
  const { name, status } = awsFault(thrown);
  if (PASSING.has(name)) return 'transient';
  if (status === undefined) return neverConnected(thrown) ? 'transient' : 'unknown';
  if (PASSING_STATUSES.has(status)) return 'transient';
  return status >= 400 && status < 500 ? 'refused' : 'unknown';
}

function neverConnected(thrown: unknown): boolean {
  if (thrown instanceof AggregateError) return thrown.errors.every(neverConnected);
  const { syscall, code = '' } = Object(thrown) as NodeJS.ErrnoException;
  return (
    syscall === 'connect' ||
    syscall === 'getaddrinfo' ||
    UNTRUSTED_SERVER.test(code) ||
    NEVER_CONNECTED.test(messageOf(thrown))
  );
}

function adviceOn(cause: string): string {
  if (/not verified/i.test(cause)) {
    return ' (Verify the sender in SES in this region; in the SES sandbox, each recipient too.)';
  }
  return /not authorized/i.test(cause) ? " (Add the sender to the stack's senders.)" : '';
}

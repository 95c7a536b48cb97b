import { messageOf } from '../../../base/faults/message-of.ts';
import { SendFault } from '../../../base/faults/send-fault.ts';
import { asOneLine } from '../../../base/templates/escapes.ts';

/** How long a server may say and take nothing. Twice this must still fit in a worker's last 45 seconds. */
export const SILENCE_MILLISECONDS = 15_000;

const BAD_CERTIFICATE = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY|INVALID_CA|INVALID_PURPOSE/;

export function silence(): Error {
  return new Error(`no answer for ${SILENCE_MILLISECONDS / 1000} seconds`);
}

/** A fault that came before the server could have taken the document. */
export function unsentFault(server: string, cause: unknown): SendFault {
  if (cause instanceof SendFault) return cause;
  const code = String((cause as NodeJS.ErrnoException | undefined)?.code);
  if (BAD_CERTIFICATE.test(code)) {
    const advice = 'If a private authority signed it, name that certificate in "caFile".';
    return new SendFault(
      'refused',
      `The certificate of ${server} is not trusted (${messageOf(cause)}). ${advice}`,
      { cause },
    );
  }
  if (/wrong version number/i.test(messageOf(cause))) {
    return new SendFault('refused', `${server} does not answer with TLS. Check the port.`, { cause });
  }
  return new SendFault('transient', `Nothing was delivered to ${server}: ${messageOf(cause)}`, { cause });
}

/** A fault that came after that point. */
export function unknownFault(server: string, cause: unknown): SendFault {
  if (cause instanceof SendFault) return cause;
  return new SendFault('unknown', `${server} did not confirm the document: ${messageOf(cause)}`, { cause });
}

/** A server's own words, fit for a message. */
export function quoted(words: string): string {
  return asOneLine(words).trim().slice(0, 200);
}

import type { SMTPError as SmtpError } from 'nodemailer/lib/smtp-connection';

/** A failed attempt to connect and log in. */
export interface FailedOpening {
  readonly fault: SmtpError;
  readonly security: string;
  readonly offersLogin: boolean;
  /** Where the password is kept. */
  readonly passwordPlace: string;
}

/** RFC 3207 and RFC 4954: the server wants encryption first. */
const WANTS_ENCRYPTION = [530, 538];

export function loginAdvice({ fault, security, offersLogin, passwordPlace }: FailedOpening): string {
  if (security === 'none' && WANTS_ENCRYPTION.includes(fault.responseCode ?? 0))
    return 'Set the SMTP security to starttls: the server takes no login in plain text.';
  if (offersLogin) return `Check the SMTP user, and the password in ${passwordPlace}.`;
  return security === 'none'
    ? 'Set the SMTP security to starttls, or remove user and passwordSecret: the server offers no login in plain text.'
    : 'Check the SMTP port, or remove user and passwordSecret: the server offers no login.';
}

/** nodemailer replaces the codes of TLS errors with its own, so only their words tell them apart. */
export function connectionAdvice({ fault: { message }, security }: FailedOpening): string {
  if (/does not match certificate/i.test(message))
    return 'Set the SMTP host to a name that its certificate has.';
  if (/certificate (has expired|is not yet valid)/i.test(message))
    return "Check this machine's clock, or have the server's certificate renewed.";
  if (/certificate/i.test(message))
    return 'Set NODE_EXTRA_CA_CERTS to the PEM file of the authority that signed its certificate.';
  if (security === 'tls' && /wrong version number|packet length too long/i.test(message))
    return 'Set the SMTP security to starttls: this port does not begin with TLS.';
  if (/STARTTLS/.test(message))
    return 'Check the SMTP port: this one offers no STARTTLS. On a network that you trust, set security to none.';
  if (security !== 'tls' && /^(Timeout|Greeting never received)/.test(message))
    return 'Set the SMTP security to tls if this port begins with TLS: it took the connection, but sent no greeting.';
  return `Check that it is running, and the SMTP host, port and security (now ${security}).`;
}

/** OpenSSL wraps its cause in thread ids and source paths. */
export function causeInWords({ message }: SmtpError): string {
  return /:SSL routines:[^:]*:([^:]+):/.exec(message)?.[1] ?? message.trim();
}

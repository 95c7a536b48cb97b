import { SendFault } from '../../base/faults/send-fault.ts';
import type { Config } from '../../delivery/config/config.ts';
import { SmtpSession } from '../../ports/embedded/smtp-session.ts';
import type { Secrets } from '../../ports/secrets.ts';
import { senderSettings } from './check-senders.ts';
import { ok, problem, unknown, type Verdict, warning } from './finding.ts';

const SILENCE_SECONDS = 20;

/** Connects and logs in as a delivery would, once, and sends nothing. */
export async function checkMailServer(config: Config, secrets: Secrets): Promise<Verdict> {
  const { smtp } = config.settings;
  if (!smtp) {
    if ((await senderSettings(config)).length === 0) return ok('The configuration sends no mail.');
    return warning(
      "No mail server is set, so mail is kept in the data folder's outbox and reaches nobody.",
      'To send it, add "smtp" to fanfold.yaml.',
    );
  }
  let session: SmtpSession;
  try {
    session = await SmtpSession.open(smtp, secrets, SILENCE_SECONDS);
  } catch (error) {
    if (!(error instanceof SendFault)) throw error;
    // Such a fault ends with a sentence of advice.
    const [, cause, advice] = /^(.*\.) ((?:Check|Set) .*)$/s.exec(error.message) ?? [];
    return problem(cause ?? error.message, advice ?? 'Correct "smtp" in fanfold.yaml.');
  }
  session.close();
  const { server, offersLogin } = session;
  if (smtp.user !== undefined) return ok(`${server} took the login of ${smtp.user}.`);
  if (!offersLogin) return ok(`${server} answers, and offers no login.`);
  return unknown(
    `${server} answers and offers a login, but none is set. Only a mail can show whether it needs one.`,
    'Set the SMTP user and passwordSecret, or try one spool with testTo.',
  );
}

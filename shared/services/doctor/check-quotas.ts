import { countOf } from '../../base/text/count-of.ts';
import { CONCURRENCY_BESIDE_STAGES, MIN_STAGE_CONCURRENCY, type SendQuota } from '../../ports/account.ts';
import { QUEUE_NAMES, type QueueName } from '../../ports/queue.ts';
import { ok, problem, type Verdict, warning } from './finding.ts';

/** Version 1 of SES's API tells the sandbox only by its quota. */
const SANDBOX_PER_DAY = 200;
const NEARLY_USED = 0.8;
const SMALLEST_STACK = QUEUE_NAMES.length * MIN_STAGE_CONCURRENCY + CONCURRENCY_BESIDE_STAGES;

const recipients = (count: number): string => countOf(Math.floor(count), 'recipient');

export function checkSandbox({ perDay }: SendQuota): Verdict {
  if (perDay > SANDBOX_PER_DAY) return ok("SES's quota is above the sandbox's.");
  return problem(
    `SES allows ${recipients(perDay)} a day, as in its sandbox, where it refuses mail to any address that is not verified.`,
    "Request production access on the SES console's account dashboard, in this region. Until then, set testTo to a verified address.",
  );
}

export function checkSending(enabled: boolean): Verdict {
  if (enabled) return ok('Sending is turned on.');
  return problem(
    'Sending is paused for the account in this region.',
    "The SES console's account dashboard says why. If it was paused by hand: aws ses update-account-sending-enabled --enabled",
  );
}

export function checkSendRate({ perSecond }: SendQuota, stackRate: number): Verdict {
  // Each function's share is rounded down, so their sum is just below what was set.
  const rate = Math.round(stackRate * 10) / 10;
  const rates = `The stack sends to ${rate} recipients a second at most, and SES allows ${perSecond}.`;
  if (rate <= perSecond) return ok(rates);
  return problem(
    `${rates} What SES refuses is tried again, and fails in the end.`,
    `Deploy with -c sendRate=${perSecond}, or ask for a higher SES sending rate in Service Quotas.`,
  );
}

export function checkDailyQuota({ perDay, sentInLastDay }: SendQuota): Verdict {
  if (!Number.isFinite(perDay)) return ok('SES sets no daily limit.');
  const left = Math.max(perDay - sentInLastDay, 0);
  const message = `SES allows ${recipients(perDay)} in 24 hours, and has room for ${recipients(left)} now.`;
  if (sentInLastDay < perDay * NEARLY_USED) return ok(message);
  const advice =
    'Ask for a higher SES sending quota in Service Quotas. Mail beyond it fails, and "fanfold retry" sends it later.';
  return (left === 0 ? problem : warning)(message, advice);
}

export function checkConcurrency(quota: number, stages: Readonly<Record<QueueName, number>>): Verdict {
  const needed = Object.values(stages).reduce((sum, count) => sum + count, CONCURRENCY_BESIDE_STAGES);
  const message = `The stack may run ${needed} functions at once, and Lambda allows the account ${quota}.`;
  if (needed <= quota) return ok(message);
  const raise = 'Ask for more "Concurrent executions" of Lambda in Service Quotas.';
  const waits = `${message} Work that Lambda throttles waits, and the console may not answer.`;
  return needed > SMALLEST_STACK
    ? problem(waits, `${raise} Until then, deploy with -c lambdaQuota=${Math.max(quota, 1)}.`)
    : warning(waits, `${raise} The stack cannot be made smaller.`);
}

import type { Config } from '../../delivery/config/config.ts';
import type { Account } from '../../ports/account.ts';
import { environmentSecrets } from '../../ports/embedded/environment-secrets.ts';
import type { Home } from '../../ports/home.ts';
import { checkConfiguration, NO_CONFIGURATION, type Subject } from './check-configuration.ts';
import {
  checkConcurrency,
  checkDailyQuota,
  checkSandbox,
  checkSending,
  checkSendRate,
} from './check-quotas.ts';
import { atGateway, checkSecrets, inParameterStore } from './check-secrets.ts';
import { checkSenders, senderSettings } from './check-senders.ts';
import { examine, type Finding, ok, type Verdict } from './finding.ts';

export async function examineStack(home: Home, account: Account, subject: Subject): Promise<Finding[]> {
  const { config, findings } = await checkConfiguration(async () => home, subject);
  const stages = once(() => account.stageConcurrency());
  const others = await Promise.all([
    examine('secrets', () => (config ? checkStackSecrets(config, account) : NO_CONFIGURATION)),
    examineMail(config, account, async () => (await stages()).distribute * account.workerSendRate),
    examine('lambda-concurrency', async () =>
      checkConcurrency(await account.functionQuota(), await stages()),
    ),
  ]);
  return [...findings, ...others.flat()];
}

function checkStackSecrets(config: Config, account: Account): Promise<Verdict[]> {
  const stored = inParameterStore(() => account.secrets(), account.secretPrefix);
  const gateway = atGateway(environmentSecrets());
  return checkSecrets(config, ({ path: [section] }) => {
    // A stack mails through SES, whatever "smtp" says.
    if (section === 'smtp') return undefined;
    return section === 'intake' ? gateway : stored;
  });
}

async function examineMail(
  config: Config | undefined,
  account: Account,
  stackRate: () => Promise<number>,
): Promise<Finding[]> {
  if (config && (await senderSettings(config)).length === 0)
    return examine('senders', () => ok('The configuration sends no mail, so SES was not checked.'));
  const quota = once(() => account.sendQuota());
  // In turn, because SES answers about one such request a second.
  return [
    ...(await examine('ses-sandbox', async () => checkSandbox(await quota()))),
    ...(await examine('ses-sending', async () => checkSending(await account.sendingEnabled()))),
    ...(await examine('senders', () => (config ? checkSenders(config, account) : NO_CONFIGURATION))),
    ...(await examine('send-rate', async () => checkSendRate(await quota(), await stackRate()))),
    ...(await examine('daily-quota', async () => checkDailyQuota(await quota()))),
  ];
}

function once<Answer>(ask: () => Promise<Answer>): () => Promise<Answer> {
  let answer: Promise<Answer> | undefined;
  return () => (answer ??= ask());
}

import { SECRET_NAME } from '../../base/settings/value-schemas.ts';
import { countOf } from '../../base/text/count-of.ts';
import type { Config } from '../../delivery/config/config.ts';
import type { StoredSecret } from '../../ports/account.ts';
import type { Secrets } from '../../ports/secrets.ts';
import { ok, problem, unknown, type Verdict, warning } from './finding.ts';
import { possibleValues } from './possible-values.ts';
import { type WrittenSetting, writtenSettings } from './written-settings.ts';

/** How the key of every setting that names a secret ends. A test holds the schema to it. */
export const SECRET_KEY = /Secret$/;

/** What is wrong with one secret, if anything. */
export type SecretCheck = (name: string, setting: WrittenSetting) => Promise<Verdict | undefined>;

/** `checkFor` gives nothing for a setting that this home does not use. */
export async function checkSecrets(
  config: Config,
  checkFor: (setting: WrittenSetting) => SecretCheck | undefined,
): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  const seen = new Map<SecretCheck, Set<string>>();
  for (const setting of await writtenSettings(config)) {
    const check = SECRET_KEY.test(setting.key) && checkFor(setting);
    if (!check) continue;
    const values = await possibleValues(config, setting);
    const names = values?.filter((value) => SECRET_NAME.test(value)) ?? [];
    if (!values) verdicts.push(dependsOnSpool(setting));
    else if (names.length < values.length) verdicts.push(notNames(setting, values.length - names.length));
    const checked = seen.get(check) ?? new Set();
    seen.set(check, checked);
    for (const name of names.filter((one) => !checked.has(one))) {
      checked.add(name);
      const verdict = await check(name, setting);
      if (verdict) verdicts.push({ ...verdict, message: setting.place.describe(verdict.message) });
    }
  }
  if (verdicts.length > 0) return verdicts;
  const count = [...seen.values()].reduce((sum, names) => sum + names.size, 0);
  return [ok(count === 0 ? 'No secret is needed.' : `${countOf(count, 'secret is', 'secrets are')} set.`)];
}

function dependsOnSpool({ key, place }: WrittenSetting): Verdict {
  return unknown(
    place.describe(`Not checked: "${key}" is known only once a spool is read.`),
    'See that each secret that it can name is set.',
  );
}

/** The cells may be the secrets themselves, so they are not repeated. */
function notNames({ key, place }: WrittenSetting, count: number): Verdict {
  return problem(
    place.describe(`The table gives "${key}" ${countOf(count, 'value')} that cannot be a secret's name.`),
    'Put the name of a secret in the table, not its value.',
  );
}

export function inEnvironment(secrets: Secrets): SecretCheck {
  return async (name) =>
    (await secrets.get(name))?.trim()
      ? undefined
      : problem(`The secret ${name} is not set.`, `Set ${secrets.locate(name)} wherever Fanfold is started.`);
}

/** A gateway to a stack reads the environment of its own machine, which need not be this one. */
export function atGateway(secrets: Secrets): SecretCheck {
  return async (name) =>
    (await secrets.get(name))?.trim()
      ? undefined
      : unknown(
          `Not checked: the gateway reads the secret ${name}, and it is not set on this machine.`,
          `Set ${secrets.locate(name)} where fanfold gateway runs.`,
        );
}

export function inParameterStore(
  list: () => Promise<ReadonlyMap<string, StoredSecret>>,
  prefix: string,
): SecretCheck {
  let listed: ReturnType<typeof list> | undefined;
  return async (name) => {
    listed ??= list();
    const stored = (await listed).get(name);
    const store = `aws ssm put-parameter --type SecureString --name ${prefix}${name} --value '...'`;
    const storeAgain = `Delete the parameter, and run: ${store}`;
    if (!stored) return problem(`The secret ${name} is not set.`, `Run: ${store}`);
    if (!stored.encrypted) return warning(`The secret ${name} is stored as plain text.`, storeAgain);
    if (stored.ownKey === undefined) return undefined;
    const why = 'and the stack gives its functions no right to use that key';
    return warning(`The secret ${name} is encrypted with ${stored.ownKey}, ${why}.`, storeAgain);
  };
}

import { expect, it } from 'vitest';
import { toJSONSchema } from 'zod';
import { SECRET_NAME } from '../../../shared/base/settings/value-schemas.ts';
import { loadConfigFolder } from '../../../shared/delivery/config/load-config-folder.ts';
import { settingsSchema } from '../../../shared/delivery/config/settings.ts';
import { environmentSecrets } from '../../../shared/ports/embedded/environment-secrets.ts';
import { checkSecrets, inEnvironment, SECRET_KEY } from '../../../shared/services/doctor/check-secrets.ts';
import { report } from '../../support/site.ts';
import { configFolder } from './doctor.ts';

async function check(changes: object, environment = {}, files = {}) {
  const checkOne = inEnvironment(environmentSecrets(environment));
  const verdicts = await checkSecrets(await loadConfigFolder(configFolder(changes, files)), () => checkOne);
  const missing = verdicts.flatMap(({ message }) => /secret (\w+) is not set/.exec(message)?.[1] ?? []);
  return { verdicts, missing };
}
const webhook = (signingSecret: string, more = {}) => ({
  webhook: { url: 'https://hooks.example/in', signingSecret, ...more },
});

it('knows every setting that the schema calls a secret by its key', () => {
  const keys = new Set<string>();
  JSON.stringify(toJSONSchema(settingsSchema, { io: 'input', unrepresentable: 'any' }), (key, schema) => {
    const described = /\b(the|a) secret (that|to|whose)|name of (the|a) secret|FANFOLD_SECRET/i;
    const isName = schema?.pattern === SECRET_NAME.source && /secret/i.test(schema.description ?? key);
    if (schema?.type === 'string' && (isName || described.test(schema.description ?? ''))) keys.add(key);
    return schema;
  });
  expect([...keys]).toEqual(expect.arrayContaining(['passwordSecret', 'clientSecret', 'signingSecret']));
  expect([...keys].filter((key) => !SECRET_KEY.test(key))).toEqual([]);
});

it('finds secrets at any depth, each once, with its line', async () => {
  const email = { to: 'ann@a.example', sign: { keySecret: 'MIME', passwordSecret: 'SET' } };
  const { verdicts, missing } = await check(
    {
      smtp: { host: 'localhost', user: 'u', passwordSecret: 'SMTP' },
      intake: { zosmf: [{ url: 'https://host.example', user: 'U', passwordSecret: 'HOST' }] },
      reports: [
        report({
          lookup: { web: { url: 'https://crm.example/{{ account }}', tokenSecret: 'CRM' } },
          deliver: [
            { email, pdf: { ownerPasswordSecret: 'OWNER' }, otherwise: webhook('FALLBACK') },
            webhook('FALLBACK', { tokenSecret: 'BLANK' }),
          ],
        }),
      ],
    },
    { FANFOLD_SECRET_SET: 'x', FANFOLD_SECRET_BLANK: ' ' },
  );
  expect(missing.sort()).toEqual(['BLANK', 'CRM', 'FALLBACK', 'HOST', 'MIME', 'OWNER', 'SMTP']);
  for (const { message } of verdicts) expect(message).toMatch(/fanfold\.yaml:\d+:\d+: /);
});

it("does not take a user's own key for a setting", async () => {
  const deliver = [webhook('SIGN', { fields: { tokenSecret: 'hunter2' } })];
  expect((await check({ reports: [report({ deliver })] }, { FANFOLD_SECRET_SIGN: 'x' })).verdicts).toEqual([
    { state: 'ok', message: '1 secret is set.' },
  ]);
});

it('follows a name into every row of its table, and shows no cell that is not a name', async () => {
  const { verdicts, missing } = await check(
    { reports: [report({ deliver: [webhook('{{ customer.hookKey }}')] })] },
    { FANFOLD_SECRET_ANN: 'x' },
    { 'customers.csv': 'account,Hook Key\nA,ANN\nB,BOB\nC,\nD,pa$$word\n' },
  );
  expect(missing).toEqual(['BOB']);
  expect(verdicts.map(({ state }) => state)).toEqual(['problem', 'problem']);
  expect(JSON.stringify(verdicts)).not.toContain('pa$$');
});

it('says so where it cannot know the name', async () => {
  const lookup = { web: { url: 'https://crm.example/{{ account }}' } };
  const { verdicts } = await check({ reports: [report({ lookup, deliver: [webhook('{{ web.key }}')] })] });
  expect(verdicts).toMatchObject([{ state: 'unknown' }]);
});

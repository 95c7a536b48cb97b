import { describe, expect, it } from 'vitest';
import { examineAccount } from '../../../infra/doctor-rights.ts';
import { loadConfigFolder } from '../../../shared/delivery/config/load-config-folder.ts';
import { publishConfig } from '../../../shared/delivery/config/publish-config.ts';
import { AwsAccount } from '../../../shared/ports/aws/aws-account.ts';
import { describeOutput, queueSetting, type SettingName } from '../../../shared/ports/aws/stack-settings.ts';
import { QUEUE_NAMES } from '../../../shared/ports/queue.ts';
import { examineStack } from '../../../shared/services/doctor/examine-stack.ts';
import { openHome } from '../../ports/embedded/open-home.ts';
import { report } from '../../support/site.ts';
import { type AccountState, standInAccount } from './account-stand-in.ts';
import { byCheck, configFolder, doctor } from './doctor.ts';

const SETTINGS = {
  FANFOLD_BUCKET: 'spools',
  FANFOLD_TABLE: 'jobs',
  FANFOLD_SECRET_PREFIX: '/fanfold/Ours/',
  FANFOLD_WORKER_SEND_RATE: '3.5',
  FANFOLD_SENDERS: '*',
  ...Object.fromEntries(
    QUEUE_NAMES.map((name) => [queueSetting(name), `http://127.0.0.1/123456789012/${name}`]),
  ),
};
const LOCKED = {
  reports: [report({ deliver: [{ email: { to: 'a@a.example' }, pdf: { passwordSecret: 'PDF' } }] })],
};
const from = (...senders: string[]) => ({
  reports: [
    report({ deliver: senders.map((one, at) => ({ email: { to: `a${at}@a.example`, from: one } })) }),
  ],
});

async function examine(state: Partial<AccountState>, config: object = LOCKED, settings = {}, files = {}) {
  const { actions } = await standInAccount(state);
  const home = await openHome();
  await publishConfig(home, await loadConfigFolder(configFolder(config, files)));
  const account = new AwsAccount({ ...SETTINGS, ...settings });
  const findings = await examineStack(home, account, {
    folder: undefined,
    publish: 'fanfold publish --config DIR --stack Ours',
  });
  account.close();
  return { findings, actions, ...byCheck(findings) };
}

describe('fanfold doctor --stack', () => {
  it('tells a new account all that is wrong, and how to mend it', async () => {
    const outputs = Object.entries(SETTINGS).map(([name, value]): [string, string] => [
      describeOutput(name as SettingName, 'Billing'),
      value,
    ]);
    await standInAccount({
      outputs,
      perDay: 200,
      perSecond: 1,
      functions: 10,
      identities: {},
      parameters: [],
    });
    const { code, findings } = await doctor(['--stack', 'Ours', '--config', configFolder(LOCKED)]);
    expect(code).toBe(1);
    expect(findings.map(({ state, check, advice }) => `${state} ${check}: ${advice}`)).toEqual(
      [
        /^warning configuration: .*publish --config \/\S+ --stack Ours/,
        /^problem secrets: .*put-parameter .*--name \/fanfold\/Ours\/PDF /,
        /^problem ses-sandbox: .*production access/,
        /^ok ses-sending/,
        /^problem senders: .*--domain acme.example/,
        /^problem send-rate: .*-c sendRate=1,/,
        /^ok daily-quota/,
        /^problem lambda-concurrency: .*-c lambdaQuota=10\./,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it('passes a ready account, with exactly the rights that it is given', async () => {
    const { troubles, findings, actions } = await examine({});
    expect([troubles, findings.length]).toEqual([[], 8]);
    expect([...new Set(actions)].sort()).toEqual(examineAccount().flatMap((one) => one.actions));
  });

  it.each(['denied', 'not implemented', 'empty'] as const)(
    'calls nothing fine when every answer is %s',
    async (refusal) => {
      const { findings } = await examine({ refusal });
      expect(findings.map(({ state }) => state)).toEqual(['ok', ...Array(7).fill('unknown')]);
      for (const { advice } of findings.slice(1))
        expect(/operator policy/.test(advice!)).toBe(refusal === 'denied');
    },
  );

  it.each<[Partial<AccountState>, ...string[]]>([
    [{ enabled: false }, 'problem ses-sending'],
    [{ perSecond: 13 }, 'problem send-rate'],
    [{ sent: 45_000 }, 'warning daily-quota'],
    [{ sent: 50_000 }, 'problem daily-quota'],
    [{ perDay: -1, sent: 9e6 }],
    [{ functions: 106 }],
    [{ functions: 105 }, 'problem lambda-concurrency'],
    [{ functions: 10, widths: [2, 2, 2, 2, 2] }, 'warning lambda-concurrency'],
    [{ widths: [25, 25, 25] }, 'unknown send-rate', 'unknown lambda-concurrency'],
    [{ parameters: [{ Name: '/fanfold/Ours/PDF', Type: 'String' }] }, 'warning secrets'],
    [
      { parameters: [{ Name: '/fanfold/Ours/PDF', Type: 'SecureString', KeyId: 'alias/own' }] },
      'warning secrets',
    ],
    [{ parameters: [{ Name: '/fanfold/Else/PDF', Type: 'SecureString' }] }, 'problem secrets'],
  ])('judges %j', async (state, ...expected) => {
    expect((await examine(state)).troubles).toEqual(expected);
  });

  it("looks for a gateway's secret on this machine, and for no SMTP password", async () => {
    const { of } = await examine(
      {},
      {
        smtp: { host: 'localhost', user: 'u', passwordSecret: 'SMTP' },
        intake: { zosmf: [{ url: 'https://host.example', user: 'U', passwordSecret: 'HOST' }] },
      },
    );
    expect(of('secrets')).toMatchObject([
      { state: 'unknown', advice: expect.stringContaining('FANFOLD_SECRET_HOST') },
    ]);
  });

  it('leaves SES alone where no mail is sent', async () => {
    const { troubles, actions } = await examine({ perDay: 200 }, { sender: undefined, reports: [] });
    expect([troubles, actions.filter((one) => one.startsWith('ses'))]).toEqual([[], []]);
  });
});

describe('the check of the senders', () => {
  const said = ({ of }: ReturnType<typeof byCheck>) =>
    of('senders').map(({ state, message }) => `${state} ${message.replace(/^fanfold\.yaml:\d+:\d+: /, '')}`);

  it('takes an address, its label, its domain or one above that', async () => {
    const identities = { 'acme.example': 'Success', 'pay@b.example': 'Success', 'x@acme.example': 'Failed' };
    const config = from(
      'Pay <pay@b.example>',
      'pay+eu@b.example',
      'x@acme.example',
      'x@mail.eu.ACME.example',
    );
    expect((await examine({ identities }, config)).troubles).toEqual([]);
  });

  it('checks the senders of email, fax and every row of a table', async () => {
    const deliver = [
      { email: { to: 'a@a.example', from: 'Rep <{{ customer.rep }}>' } },
      { fax: { to: '+441632960000', gateway: 'fax.example', from: 'fax@notacme.example' } },
    ];
    const files = { 'customers.csv': 'account,rep\nA,ann@acme.example\nB,bob@new.example\n' };
    const identities = { 'acme.example': 'Success', 'new.example': 'Pending' };
    expect(said(await examine({ identities }, { reports: [report({ deliver })] }, {}, files))).toEqual([
      'problem bob@new.example is not verified in SES in this region. The status of new.example is Pending.',
      'problem fax@notacme.example is not verified in SES in this region.',
    ]);
  });

  it('can vouch for a sender from the spool only by its domain', async () => {
    const config = from(
      '{{ spool.user }}@acme.example',
      '{{ spool.user }}@b.example',
      '{{ spool.mailsender }}',
    );
    expect((await examine({}, config)).troubles).toEqual(['unknown senders', 'unknown senders']);
  });

  it("holds them against the stack's own list", async () => {
    const config = from('x@mail.acme.example');
    expect(said(await examine({}, config, { FANFOLD_SENDERS: 'acme.example' }))).toEqual([
      "problem x@mail.acme.example is not among the stack's senders.",
    ]);
    expect((await examine({}, config, { FANFOLD_SENDERS: undefined })).troubles).toEqual(['unknown senders']);
  });
});

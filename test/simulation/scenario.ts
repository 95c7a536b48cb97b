import type { Dice } from './dice.ts';

export const ACCOUNTS = ['A', 'B', 'C', 'D', 'E'];
export const addressOf = (account: string) => `${account.toLowerCase()}@customer.example`;

const email = { email: { to: '{{ customer.email }}' } };
const file = { file: { path: '{{ account }}/{{ job.id }}-{{ document.number }}.pdf' } };
const byKey = { split: { by: 'account' } };

/** Each mails every page to its owner once; those with `file` also write every page once. */
const REPORTS: Record<string, { deliver: object[]; [key: string]: unknown }> = {
  plain: { ...byKey, deliver: [email, file] },
  gathered: { split: { by: 'account', group: true }, deliver: [email] },
  grouped: { ...byKey, deliver: [{ ...email, group: true }, file] },
  bundled: { ...byKey, deliver: [{ ...email, bundle: 'hourly' }] },
  timed: { ...byKey, deliver: [{ ...email, sendAt: '12:00' }] },
  filtered: {
    filters: Object.fromEntries(ACCOUNTS.map((account) => [account, { field: 'account', is: account }])),
    deliver: ACCOUNTS.map((account) => ({ ...email, filter: account })),
  },
};

export function configFiles(accounts: readonly string[], policy: boolean) {
  const shared = {
    fields: { account: { line: 1, column: 9, length: 1 } },
    lookup: { customer: { table: 'customers', key: 'account' } },
  };
  return {
    'customers.csv': `account,email\n${accounts.map((account) => `${account},${addressOf(account)}\n`).join('')}`,
    'fanfold.yaml': JSON.stringify({
      version: 1,
      sender: 'billing@acme.example',
      tables: { customers: { file: 'customers.csv', key: 'account' } },
      bundles: { hourly: { close: '0 * * * *' } },
      retry: policy ? { email: { every: '10m', for: '25m' } } : {},
      reports: Object.entries(REPORTS).map(([name, report]) => ({
        name,
        match: { file: name },
        ...shared,
        ...report,
      })),
    }),
  };
}

/** Every page is marked with its owner and a number that no other page has. */
export function makeSpool(dice: Dice, number: number) {
  const report = dice.pick(Object.keys(REPORTS));
  const marks = Array.from(
    { length: 1 + dice.below(8) },
    (_, page) => `mark-${dice.pick(ACCOUNTS)}-${number}-${page + 1}`,
  );
  const text = marks.map((mark) => `ACCOUNT ${mark[5]}\n${mark}\n`).join('\f');
  return { report, marks, bytes: Buffer.from(text), writesFiles: REPORTS[report]!.deliver.includes(file) };
}

export type Spool = ReturnType<typeof makeSpool>;

import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parse, stringify } from 'yaml';
import { loadConfigFolder } from '../../index.ts';
import { intakeSettingsSchema } from '../../shared/delivery/config/intake-settings.ts';
import { afp, page as afpPage, document, group, tag, textAt } from '../input/afp/afp-writer.ts';
import { admgdf } from '../input/graphics/objects.ts';
import { GDF_SAMPLE } from '../input/graphics/samples.ts';
import { ROOT } from '../support/fanfold.ts';
import { report, site } from '../support/site.ts';
import { blocksOf, example, PAGES, read } from './pages.ts';

// Each YAML example is put in its place in a whole configuration, and a spool is run through it.

const rows = ['00101 A  BOLTS', '00102 B  NUTS'].map((row) => `${row.padEnd(65)}${'12.50'.padStart(7)}`);
const sheet = (account: string) =>
  [
    'STATEMENT OF ACCOUNT',
    'EAST  BRANCH: 100  COUNTRY: DE',
    `ACCOUNT:  ${account}`,
    'INVOICE: 0042  AGENT: Kim  COMPANY: north  CLERK: kim',
    'TOTAL DUE: 25.00',
    ...Array(6).fill(''),
    ...rows,
    '',
  ].join('\n');
const SPOOL = ['A', 'A', 'A', 'B', 'B', 'B'].map(sheet).join('\f');
const AFP = afp(document(group('G', tag('ACCOUNT', 'A'), afpPage(textAt(72, 72, 'TOTAL DUE: 25.00')))));
const XML = '<batch><invoice id="1001"><total>9.50</total></invoice></batch>';
const SPOOL_OF: Record<string, string | Uint8Array> = {
  'docs/afp.md': AFP,
  'docs/xml.md': XML,
  'docs/job-logs.md': example('job-logs/PRINTER1.txt'),
  'docs/ppfa.md': '1NORTH\n2FIRST LINE\n SECOND LINE\n',
};

const labelled = (name: string) => [name, { after: `${name.toUpperCase()}:` }];
const FIELDS = {
  account: { line: 3, column: 11, length: 6 },
  total: { after: 'TOTAL DUE:' },
  ...Object.fromEntries(['invoice', 'country', 'agent', 'company', 'clerk'].map(labelled)),
};
const EXTRACT = { rows: { pattern: '^\\d{5} ' }, columns: { item: { column: 1, length: 5 } } };

const [PDF, PNG] = [example('invoices/assets/letterhead.pdf'), example('invoices/assets/logo.png')];
const FONT = readFileSync(`${ROOT}fonts/LiberationSans-Regular.ttf`);
const each = (content: Uint8Array, ...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, content]));
const FILES = {
  'customers.csv': [
    'account,email,brand,fax,pin,address,leaflet,paperless',
    ...['A', 'B'].map((key) => `${key},${key}@a.example,north,020 7946 0001,pin-${key}-77,1 High St,yes,yes`),
  ].join('\n'),
  ...each(
    PDF,
    'assets/letterhead.pdf',
    'assets/terms.pdf',
    'letterheads/plain.pdf',
    'letterheads/north.pdf',
    'overlays/head.pdf',
  ),
  ...each(PNG, 'assets/north.png', 'signatures/kim.png', 'designs/invoice/logo.png'),
  ...each(FONT, 'assets/Body.ttf', 'assets/Body-Bold.ttf', 'afp/NotoSansTC.ttf'),
  'assets/sales.admgdf': admgdf(GDF_SAMPLE),
  'designs/statement.ppfa': blocksOf('docs/ppfa.md', '')[0]!,
};

const DESIGN_PAGES = /design|barcodes|afp-objects/;
const REPORT_KEYS = ['deliver', 'lookup', 'exclude', 'extract', 'bookmarks'];

/** What an example changes at the top of the file, and the files that it needs. */
function place(page: string, part: ReturnType<typeof parse>): [object, Record<string, string>] {
  const reportWith = (changes: object) => {
    const base = part.name ? {} : report({ fields: FIELDS, extract: EXTRACT });
    return { reports: [{ ...base, ...changes }] };
  };
  if (part.codePages) {
    const settings = { name: 'afp', input: { resources: 'afp' }, deliver: [{ file: { path: 'a.pdf' } }] };
    return [{ reports: [settings] }, { 'afp/fonts.yaml': stringify(part) }];
  }
  if (part.bookmarks)
    return [
      reportWith({
        bookmarks: part.bookmarks,
        fields: { ...FIELDS, customer: FIELDS.account },
        lookup: undefined,
        deliver: [{ file: { path: 'out/' } }],
      }),
      {},
    ];
  if (REPORT_KEYS.some((key) => key in part)) return [reportWith(part), {}];
  if (!DESIGN_PAGES.test(page)) return [part, {}];

  const copy = { copy: { at: [0, 0] } };
  const design = Array.isArray(part)
    ? { elements: part }
    : part.rows
      ? { elements: [{ loop: { ...part, elements: [copy] } }] }
      : { elements: [copy], ...part };
  return [reportWith({ design: 'example' }), { 'designs/example.yaml': stringify(design) }];
}

/** These ask another machine, or for a key, even in a test run. They are checked as `fanfold check` does. */
const ONLY_CHECKED = /tokenSecret: ERP|keySecret: SMIME|^smtp:/m;

const EXAMPLES = PAGES.flatMap((page) =>
  blocksOf(page, 'yaml').map((code) => [page, code.split('\n')[0]!, code] as const),
);

it.each(EXAMPLES)('%s: %s', async (page, _, code) => {
  const [changes, files] = place(page, parse(code));
  // With `testTo`, every delivery goes to the outbox, and no server is touched.
  const acme = site({ ...changes, testTo: 'tester@acme.example' }, { ...FILES, ...files });
  if (ONLY_CHECKED.test(code)) return expect((await loadConfigFolder(acme.config)).warnings).toEqual([]);

  vi.stubEnv('FANFOLD_SECRET_LEDGER_ZIP', 'for the test');
  // Within the dates of the subscription that is shown.
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2027-03-31'), shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  const spool = 'archive' in changes ? SPOOL : (SPOOL_OF[page] ?? SPOOL);
  const jobs = await acme.runAll(spool, 'STMT.txt', { formType: 'LABEL' });
  const reasons = jobs.flatMap((job) => [
    job,
    ...job.documents,
    ...job.documents.flatMap(({ deliveries }) => deliveries),
  ]);
  expect(reasons.filter(({ state }) => !['done', 'sent', 'bundled', 'omitted'].includes(state))).toEqual([]);
  expect((await acme.mails()).length).toBeGreaterThan(0);
});

describe('docs/intake.md', () => {
  it('has every setting', () => {
    const { lpd, folders, zosmf } = intakeSettingsSchema.shape;
    const names = [lpd.unwrap(), folders.unwrap().element, zosmf.unwrap().element].flatMap(({ shape }) =>
      Object.keys(shape),
    );
    expect(names.filter((name) => !read('docs/intake.md').includes(`\`${name}\``))).toEqual([]);
  });
});

it('routes by the table that docs/distribution.md shows', async () => {
  const fields = { country: { line: 1, column: 1, length: 2 }, branch: { line: 1, column: 4, length: 3 } };
  const lookup = { customer: { table: 'routes', route: ['country', 'branch'] } };
  const acme = site(
    {
      tables: { routes: { file: 'routes.csv' } },
      reports: [report({ fields, lookup, split: { every: 1 } })],
    },
    { 'routes.csv': blocksOf('docs/distribution.md', 'csv')[0]! },
  );
  await acme.run('DE 600 secret-1\fFR 600 secret-2\fFR 100 secret-3');
  expect(await acme.received()).toEqual([
    'berlin@acme.example: 1',
    'large@acme.example: 2',
    'office@acme.example: 3',
  ]);
});

it('mails each customer their own pages with the first configuration and the first design', async () => {
  const [settings] = blocksOf('docs/configuration.md', 'yaml');
  const acme = site(
    {},
    {
      ...FILES,
      'fanfold.yaml': `${settings}    design: statement\n`,
      'designs/statement.yaml': blocksOf('docs/designs.md', 'yaml')[0]!,
    },
  );
  await acme.run(
    ['A', 'A', 'B'].map((account, index) => `${sheet(account)}secret-${account}-${index + 1}\n`).join('\f'),
  );
  expect(await acme.received()).toEqual(['A@a.example: A-1 A-2', 'B@a.example: B-3']);
});

import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { distributeStage } from '../../functions/distribute/stage.ts';
import { ingestStage } from '../../functions/ingest/stage.ts';
import { renderStage } from '../../functions/render/stage.ts';
import { holdJob, submitSpool } from '../../index.ts';
import type { ReasonCode } from '../../shared/base/faults/reason-codes.ts';
import { closeBundleNow } from '../../shared/services/operations/close-bundle.ts';
import { pause } from '../../shared/services/operations/pause.ts';
import { listJobs } from '../../shared/services/status/list-jobs.ts';
import { afp, document, includeOverlay, page, textAt } from '../input/afp/afp-writer.ts';
import { jobOutput } from '../split/job-logs/job-output.ts';
import { scratch } from '../support/scratch.ts';
import { CUSTOMERS, report, site, statements } from '../support/site.ts';
import { type SmtpBehaviour, startSmtpServer } from '../support/smtp-server.ts';

type Site = ReturnType<typeof site>;

/** A job in trouble, and what a person would change for each remedy that needs a change. */
export interface Trouble {
  readonly acme: Site;
  readonly id: string;
  readonly details?: object;
  /** The corrected customers.csv, configuration and spool. */
  readonly table?: string;
  readonly rules?: () => void;
  readonly spool?: string;
  /** What puts it right outside Fanfold. */
  readonly outside?: () => unknown;
  /** How many messages have arrived, where they go to a mail server. */
  readonly arrived?: () => number;
}

interface Case extends Omit<Trouble, 'acme' | 'id' | 'rules'> {
  readonly report?: object;
  readonly top?: object;
  readonly files?: Record<string, string>;
  readonly given?: string | Uint8Array;
  readonly fixed?: { report?: object; top?: object; files?: Record<string, string> };
}

async function run({
  report: changes,
  top,
  files,
  given = statements('A'),
  fixed,
  ...rest
}: Case): Promise<Trouble> {
  const acme = site({ ...top, reports: [report(changes)] }, files);
  const rules = () => {
    acme.change({ ...top, ...fixed?.top, reports: [report({ ...changes, ...fixed?.report })] });
    for (const [name, content] of Object.entries(fixed?.files ?? {})) acme.write(name, content);
  };
  return { acme, id: (await acme.run(given)).id, ...rest, ...(fixed && { rules }) };
}

const email = { email: { to: '{{ customer.email }}' } };
const account = { line: 3, column: 11, length: 6 };
const extra = (more: object = {}) => ({ account, extra: { after: 'EXTRA:', ...more } });
const withExtra = (value: string) => `${statements('A')}EXTRA: ${value}\n`;
const row = (cells: string) => `account,email,more\nA,${cells}\n`;
const subject = (text: string) => ({ deliver: [{ email: { ...email.email, subject: text } }] });
const plain = { report: { deliver: [email] } };
const toOffice = { report: { deliver: [{ email: { to: 'office@acme.example' } }] } };
const asPrinted = { report: { design: undefined } };
const design = (element: string) => ({ 'designs/d.yaml': `elements:\n  - ${element}\n` });
const hooks = (body: string) => ({
  'hooks.ts': `import { readFileSync } from 'node:fs';\nexport default { values: { statements: { x: () => { ${body} } } } };`,
});
const unsplit = { fields: {}, split: undefined, lookup: {}, deliver: [{ email: { to: 'ann@a.example' } }] };

async function byService(status: number): Promise<Trouble> {
  let answer = status;
  const server = createServer((_, response) => response.writeHead(answer).end('{"email":"ann@a.example"}'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/{{ account }}`;
  return run({
    report: { lookup: { customer: { url } } },
    outside: () => (answer = 200),
    fixed: { report: { lookup: report().lookup } },
  });
}

async function bySmtp(behaviour: SmtpBehaviour, more: Case = {}): Promise<Trouble> {
  const { host, port, mails } = await startSmtpServer(behaviour);
  const outside = () => Object.assign(behaviour, { onMessage: undefined, onRecipient: undefined });
  return run({ top: { smtp: { host, port } }, outside, arrived: () => mails.length, ...more });
}

/** A job whose messages in one queue are lost, and then given up on. */
async function givenUp(stage: typeof renderStage | typeof distributeStage): Promise<Trouble> {
  const acme = site();
  await acme.publish();
  const home = await acme.home();
  const id = await submitSpool(home, { name: 'STMT.txt', bytes: Buffer.from(statements('A')) });
  const lost: string[] = [];
  const queue = { ...home.queues[stage.queue], send: async (bodies: string[]) => void lost.push(...bodies) };
  await acme.work({ queues: { ...home.queues, [stage.queue]: queue } });
  await stage.giveUp(JSON.parse(lost[0]!), 'Throttled', { home, notify() {} });
  return { acme, id, rules: () => acme.change({ reports: [report(toOffice.report)] }) };
}

/** One way to provoke each code that a job can stop with. */
export const TROUBLES: Partial<Record<ReasonCode, () => Promise<Trouble>>> = {
  'key-blank': () =>
    run({ given: statements('A', ''), fixed: { report: { split: { by: 'account', blank: 'continue' } } } }),
  'key-missing': () => run({ given: statements(''), spool: statements('A') }),
  'recipient-changes': () =>
    run({
      report: { split: undefined },
      given: statements('A', 'B'),
      fixed: { report: { fields: { account: { ...account, page: 'first' } } } },
      spool: statements('A'),
    }),
  'field-blank': () =>
    run({
      report: { fields: extra({ required: true }) },
      fixed: { report: { fields: extra() } },
      spool: withExtra('1'),
    }),
  'field-invalid': () =>
    run({
      report: { fields: extra({ total: true }) },
      given: withExtra('many'),
      spool: withExtra('1'),
    }),
  'job-field-invalid': () =>
    run({
      report: { fields: extra({ total: true, scope: 'job' }) },
      given: withExtra('many'),
      fixed: { report: { fields: extra({ scope: 'job' }) } },
    }),
  'value-invalid': () =>
    run({
      report: subject('{{ customer.more | plus: 1 }}'),
      files: { 'customers.csv': `${row('ann@a.example,many')}B,bob@b.example,2\n` },
      spool: statements('B'),
      table: row('ann@a.example,2'),
      fixed: plain,
    }),
  'decimal-mark-unclear': () =>
    run({
      report: { fields: extra(), ...subject('{{ extra | plus: 1 }}') },
      given: withExtra('1,234'),
      fixed: { top: { decimalMark: ',' } },
    }),
  'row-missing': () =>
    run({
      given: statements('D'),
      details: { table: 'customers', file: 'customers.csv', key: 'D' },
      table: `${CUSTOMERS}D,di@d.example\n`,
    }),
  'row-unclear': () => run({ files: { 'customers.csv': `${CUSTOMERS}A,al@a.example\n` }, table: CUSTOMERS }),
  'lookup-key-blank': () =>
    run({
      report: { fields: extra(), lookup: { customer: { table: 'customers', key: 'extra' } } },
      fixed: { report: { lookup: report().lookup } },
    }),
  'route-missing': () =>
    run({
      top: { tables: { customers: { file: 'customers.csv' } } },
      report: { lookup: { customer: { table: 'customers', route: ['account'] } } },
      given: statements('D'),
      details: { table: 'customers', file: 'customers.csv' },
      table: `${CUSTOMERS},office@acme.example\n`,
    }),
  'lookup-not-found': () => byService(404),
  'lookup-failed': () => byService(403),
  'secret-missing': () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    return run({
      report: { deliver: [{ ...email, pdf: { passwordSecret: 'TROUBLE' } }] },
      outside: () => vi.stubEnv('FANFOLD_SECRET_TROUBLE', 'open sesame'),
      fixed: plain,
    });
  },
  'address-missing': () => run({ files: { 'customers.csv': row(',x') }, table: CUSTOMERS, fixed: toOffice }),
  'address-invalid': () =>
    run({ files: { 'customers.csv': row('ann at home,x') }, table: CUSTOMERS, fixed: toOffice }),
  'address-not-allowed': () =>
    run({
      top: { allowedDomains: ['acme.example'] },
      report: { fields: extra(), deliver: [{ email: { to: '{{ extra }}' } }] },
      given: withExtra('ann@a.example'),
      fixed: { top: { allowedDomains: ['a.example'] } },
    }),
  'destination-invalid': () =>
    run({
      report: { deliver: [{ ...email, sendAt: '{{ customer.more }}' }] },
      files: { 'customers.csv': row('ann@a.example,soon') },
      table: row('ann@a.example,2001-01-31 07:00'),
      fixed: plain,
    }),
  'password-invalid': () =>
    run({
      report: { deliver: [{ ...email, pdf: { password: '{{ customer.more }}' } }] },
      files: { 'customers.csv': row('ann@a.example,') },
      table: row('ann@a.example,4711'),
      fixed: plain,
    }),
  'archive-key-invalid': () =>
    run({
      top: { archive: { types: { statement: { keys: { account: { type: 'integer' } } } } } },
      report: { deliver: [{ archive: { type: 'statement' } }] },
      fixed: { top: { archive: { types: { statement: { keys: { account: {} } } } } } },
    }),
  'job-log-group-refused': () =>
    run({
      report: { ...unsplit, joblog: { groups: 'FIN.*' } },
      given: jobOutput({ comments: ['//* AJMS GROUP=HR'] }),
      fixed: { report: { joblog: { groups: 'HR' } } },
    }),
  'pages-unclaimed': () =>
    run({
      report: {
        ...unsplit,
        filters: { a: { contains: 'secret-A' } },
        deliver: [{ ...unsplit.deliver[0], filter: 'a' }],
      },
      given: statements('A', 'B'),
      fixed: { report: { deliver: ['a', 'remainder'].map((filter) => ({ ...unsplit.deliver[0], filter })) } },
    }),
  'page-incomplete': () =>
    run({
      report: unsplit,
      given: afp(document(page(textAt(72, 72, 'Statement'), includeOverlay('O1TERMS')))),
      fixed: { report: { input: { missing: 'warn' } } },
    }),
  'design-failed': () =>
    run({
      report: { design: 'd' },
      files: {
        'designs/d.yaml':
          'parts: [{ name: copy, when: account == "B" }]\nelements: [{ text: { value: x, at: [20mm, 20mm] } }]\n',
      },
      fixed: asPrinted,
    }),
  'barcode-failed': () =>
    run({
      report: { design: 'd' },
      files: design('barcode: { type: ean13, value: "{{ account }}", at: [20mm, 20mm], width: 40mm }'),
      fixed: asPrinted,
    }),
  'format-unsuitable': () =>
    run({
      report: { deliver: [{ ...email, format: 'original' }] },
      given: statements('A', 'B'),
      fixed: plain,
    }),
  'limit-exceeded': () =>
    run({
      report: { deliver: [{ email: { ...email.email, body: '{{ customer.more }}'.repeat(200) } }] },
      files: { 'customers.csv': row(`ann@a.example,${'x'.repeat(2000)}`) },
      fixed: plain,
    }),
  async 'hook-failed'() {
    const flag = join(scratch(), 'mended');
    return run({
      report: subject('{{ hook.x }}'),
      files: hooks(`return readFileSync(${JSON.stringify(flag)}, 'utf8');`),
      outside: () => writeFileSync(flag, 'yes'),
      fixed: { files: hooks('return 1;') },
    });
  },
  async 'group-changed'() {
    // The members join under one table, and are put together under a later one that parts them.
    const table = 'account,email\nA,ann@a.example\nB,ann@a.example\n';
    const { acme, ...trouble } = await run({
      top: { bundles: { daily: {} } },
      report: { deliver: [{ ...email, bundle: 'daily' }] },
      files: { 'customers.csv': table },
      given: statements('A', 'B'),
      fixed: { report: { deliver: [{ email: { to: 'ann@a.example' }, bundle: 'daily' }] } },
    });
    const home = await acme.home();
    const id = (await closeBundleNow(home, 'daily'))!;
    await acme.work({ queues: { ...home.queues, render: { ...home.queues.render, async send() {} } } });
    await holdJob(home, id);
    acme.write('customers.csv', CUSTOMERS);
    await acme.release(id);
    return { ...trouble, acme, id, table };
  },
  'held-by-rule': () => run({ report: { deliver: [{ ...email, hold: true }] } }),
  'send-refused': () =>
    bySmtp(
      { onMessage: ({ recipients }) => (recipients.includes('ann@a.example') ? 554 : undefined) },
      { table: row('new@a.example,x'), fixed: toOffice },
    ),
  'send-failed': () => givenUp(distributeStage),
  'send-uncertain': () => bySmtp({ onMessage: () => 'drop' }),
  'recipients-missed': () =>
    bySmtp(
      { onRecipient: (address) => (address.startsWith('old') ? 554 : undefined) },
      {
        files: { 'customers.csv': row('ann@a.example; old@a.example,x') },
        table: row('ann@a.example; new@a.example,x'),
        details: { addresses: 'old@a.example' },
      },
    ),
  'spool-unreadable': () =>
    run({
      report: { input: { format: 'xml' }, ...unsplit },
      fixed: { report: { input: undefined } },
      spool: '<a>Statement</a>',
    }),
  async 'spool-missing'() {
    const acme = site();
    await acme.publish();
    const home = await acme.home();
    await ingestStage.giveUp({ key: 'incoming/STMT.txt' }, 'gone', { home, notify() {} });
    return { acme, id: (await listJobs(home))[0]!.id, spool: statements('A') };
  },
  'no-report-matches': () =>
    run({ report: { match: { file: 'INV*' } }, fixed: { report: { match: undefined } } }),
  async 'report-missing'() {
    const { acme, id } = await run({ given: statements('D') });
    acme.change({ reports: [report({ name: 'renamed' })] });
    await acme.release(id, { current: true });
    acme.write('customers.csv', `${CUSTOMERS}D,di@d.example\n`);
    return { acme, id, rules: () => acme.change({}) };
  },
  async 'nothing-published'() {
    const acme = site();
    const id = await submitSpool(await acme.home(), {
      name: 'STMT.txt',
      bytes: Buffer.from(statements('A')),
    });
    await acme.work();
    return { acme, id };
  },
  async duplicate() {
    const { acme, id: first } = await run({});
    return { acme, id: (await acme.run(statements('A'))).id, details: { job: first } };
  },
  async paused() {
    const acme = site();
    await acme.publish();
    await pause(await acme.home(), 'statements');
    return { acme, id: (await acme.run(statements('A'))).id, details: { report: 'statements' } };
  },
  async 'held-by-operator'() {
    const acme = site();
    await acme.publish();
    const home = await acme.home();
    const id = await submitSpool(home, { name: 'STMT.txt', bytes: Buffer.from(statements('A')) });
    await acme.work({
      queues: { ...home.queues, distribute: { ...home.queues.distribute, async send() {} } },
    });
    await holdJob(home, id);
    await acme.work();
    return { acme, id };
  },
  'work-failed': () => givenUp(renderStage),
};

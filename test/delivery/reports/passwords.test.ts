import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { closeBundleNow, loadConfigFolder, readdressJob, resendJob } from '../../../index.ts';
import { fanfold } from '../../support/fanfold.ts';
import { hasTool } from '../../support/outside.ts';
import { pdfPages } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { report, site, statements } from '../../support/site.ts';

const email = { to: '{{ customer.email }}' };
const pdf = { password: '{{ customer.pin }}' };
const PINS = ['pin-a', 'pin-b', 'pin-c'];
/** A and B share a mailbox, and D has no password. */
const TABLE = 'account,email,pin\nA,home@a.example,pin-a\nB,home@a.example,pin-b\nD,home@a.example,\n';
const locked = (entry: object, top = {}, table = TABLE) =>
  site({ reports: [report({ deliver: [{ email, pdf, ...entry }] })], ...top }, { 'customers.csv': table });

/** Who got which pages, under each password that opens them. */
async function opened(acme: ReturnType<typeof site>) {
  const found: string[] = [];
  for (const { recipients, attachments } of await acme.mails()) {
    for (const pin of ['', ...PINS]) {
      const pages = await pdfPages(new Uint8Array(attachments[0]!.content as ArrayBuffer), pin).catch(
        () => [],
      );
      if (pages.length > 0) found.push(`${recipients} ${pin}: ${pages.join().match(/(?<=secret-)\w-\d/g)}`);
    }
  }
  return found.sort();
}

it('mails two of three, each under its own password, the third once it is known, and nothing for a repeat', async () => {
  const table = 'account,email,pin\nA,a@a.example,pin-a\nC,c@c.example,pin-c\n';
  const acme = locked({}, {}, table);
  const { id } = await acme.run(statements('A', 'B', 'C'));
  expect(await opened(acme)).toEqual(['a@a.example pin-a: A-1', 'c@c.example pin-c: C-3']);
  acme.write('customers.csv', `${table}B,b@b.example,pin-b\n`);
  await acme.release(id);
  expect((await acme.run(statements('A', 'B', 'C'))).state).toBe('duplicate');
  expect(await opened(acme)).toEqual([
    'a@a.example pin-a: A-1',
    'b@b.example pin-b: B-2',
    'c@c.example pin-c: C-3',
  ]);
});

it('groups only documents with one password, and holds just the one that has none', async () => {
  const acme = locked({ group: true });
  const job = await acme.run(statements('A', 'B', 'D', 'A'));
  expect(await opened(acme)).toEqual(['home@a.example pin-a: A-1,A-4', 'home@a.example pin-b: B-2']);
  expect(job.documents.map(({ state }) => state)).toEqual(['done', 'done', 'held', 'done']);
});

it('does the same for a bundle, across jobs', async () => {
  const acme = locked({ bundle: 'daily' }, { bundles: { daily: {} } });
  await acme.run(statements('A', 'B'));
  await acme.run(statements('B', 'D', 'A'));
  await closeBundleNow(await acme.home(), 'daily');
  await acme.work();
  expect(await opened(acme)).toEqual(['home@a.example pin-a: A-1,A-3', 'home@a.example pin-b: B-2,B-1']);
});

it.skipIf(!hasTool('7z'))('and for a zip', async () => {
  const acme = locked({ pdf: undefined, format: 'text', zip: pdf, group: true });
  await acme.run(statements('A', 'B'));
  const texts = (await acme.mails()).map(({ attachments }, at) => {
    const zip = join(scratch({ 'a.zip': new Uint8Array(attachments[0]!.content as ArrayBuffer) }), 'a.zip');
    return execFileSync('7z', ['x', '-so', `-p${PINS[at]}`, zip], { encoding: 'utf8' }).match(/secret-\S+/g);
  });
  expect(texts).toEqual([['secret-A-1'], ['secret-B-2']]);
});

it('holds a group whose passwords have come to differ', async () => {
  const deliver = [{ file: { path: 'all.pdf' }, pdf, group: true }];
  const acme = site({ reports: [report({ deliver })] }, { 'customers.csv': 'account,pin\nA,same\nB,same\n' });
  await acme.run(statements('A'));
  const [, grouped] = await acme.runAll(statements('A', 'B'));
  acme.write('customers.csv', 'account,pin\nA,pin-a\nB,pin-b\n');
  const { reason } = await acme.release(grouped!.id);
  expect(reason).toContain('no longer have the same password');
  expect(reason).not.toContain('pin-');
});

it('keeps the password in a test, a resend and a readdress, and sends nothing without one', async () => {
  const trial = locked({ group: true }, { testTo: 'test@acme.example' });
  await trial.run(statements('A', 'B'));
  expect(await opened(trial)).toEqual(['test@acme.example pin-a: A-1', 'test@acme.example pin-b: B-2']);

  const acme = locked({}, {}, 'account,email,pin\nA,a@a.example,pin-a\nB,,pin-b\n');
  const { id } = await acme.run(statements('A', 'B', 'X'));
  await resendJob(await acme.home(), id, { keys: ['A'], to: 'copy@a.example' });
  await readdressJob(await acme.home(), id, { keys: ['B', 'X'], to: 'new@b.example' });
  await acme.work();
  expect(await opened(acme)).toEqual([
    'a@a.example pin-a: A-1',
    'copy@a.example pin-a: A-1',
    'new@b.example pin-b: B-2',
  ]);
  expect((await acme.job(id)).reason).toContain('password is blank');
});

it('never falls back for want of a password, and warns of a fallback mail that has none', async () => {
  const acme = locked({ otherwise: { email: { to: 'office@acme.example' } } });
  expect((await acme.run(statements('D'))).state).toBe('held');
  expect(await acme.mails()).toEqual([]);
  expect((await loadConfigFolder(acme.config)).warnings).toEqual([
    expect.stringMatching(/fanfold.yaml:\d+.*without a password/),
  ]);
  const printed = locked({ otherwise: { file: { path: 'post/' } } });
  expect((await loadConfigFolder(printed.config)).warnings).toEqual([]);
});

it('warns of a password that the subject would show', async () => {
  const { warnings } = await loadConfigFolder(locked({ pdf: { password: 'X{{ account }}' } }).config);
  expect(warnings).toEqual([expect.stringContaining("is the document's key")]);
});

it.each([
  [{ print: { printer: 'ipp://127.0.0.1/p' }, pdf }, 'cannot open'],
  [{ print: { printer: 'ipp://127.0.0.1/p' }, zip: true }, 'cannot open'],
  [{ fax: { to: '+442079460001', gateway: 'fax.example' }, pdf: { passwordSecret: 'P' } }, 'cannot open'],
  [{ email, format: 'text', pdf }, 'use zip with a password'],
  [{ email: { ...email, reportAs: 'body' }, format: 'text', zip: pdf }, "email's body"],
  [{ email, format: 'original', group: true }, 'cannot be put together'],
])('refuses %j', async (entry, message) => {
  const { config } = site({ reports: [report({ deliver: [entry] })] }, { 'customers.csv': TABLE });
  await expect(loadConfigFolder(config)).rejects.toThrow(message);
});

it('shows in diff that a password changes, and shows it neither there nor in plan', async () => {
  const acme = locked({});
  acme.write('STMT.txt', statements('A', 'B'));
  await acme.run(statements('A', 'B'));
  acme.write('customers.csv', TABLE.replace('pin-b', 'pin-c'));
  const { code, stdout } = await acme.cli('diff', '--config', '.', '--json');
  expect([code, JSON.parse(stdout).jobs[0].differences]).toEqual([
    3,
    [{ report: 'statements', key: 'B', what: 'password' }],
  ]);
  const planned = await fanfold(['plan', 'STMT.txt', '--config', '.', '--json'], { cwd: acme.config });
  expect(planned.stdout).toContain('home@a.example');
  expect(planned.stdout).not.toContain('pin-');
});

import { expect, it } from 'vitest';
import { closeBundleNow, listJobs } from '../../../index.ts';
import { setClock } from '../../support/clock.ts';
import { openPdf } from '../../support/read-pdf.ts';
import { CUSTOMERS, report, secretsIn, site, statements } from '../../support/site.ts';

const fields = {
  invoice: { line: 3, column: 11 },
  account: { line: 3, column: 11, length: 1 },
  number: { line: 3, column: 12 },
};
const invoices = (deliver: object[], more = {}) =>
  report({ name: 'invoices', fields, split: { by: 'invoice' }, deliver, ...more });
const mail = { email: { to: '{{ customer.email }}', subject: '{{ group.count }}: {{ group.keys }}' } };

it('gives a file for each invoice, an email for each customer and one sorted print file', async () => {
  const acme = site({
    reports: [
      invoices([
        { file: { path: 'each/' } },
        { ...mail, group: true },
        { file: { path: 'print.pdf' }, group: { sort: '-number' } },
      ]),
    ],
  });
  const jobs = await acme.runAll(statements('A101', 'A101', 'B9', 'A102', 'B103', 'B103'));
  expect(jobs.map(({ state, pages }) => [state, pages.read, pages.used])).toEqual([
    ['done', 6, 6],
    ['done', 12, 12],
  ]);
  expect(acme.files()).toEqual([
    'each/A101.pdf',
    'each/A102.pdf',
    'each/B103.pdf',
    'each/B9.pdf',
    'print.pdf',
  ]);
  expect(await acme.received()).toEqual([
    'ann@a.example: A101-1 A101-2 A102-4',
    'bob@b.example: B9-3 B103-5 B103-6',
  ]);
  expect((await acme.mails()).map(({ subject }) => subject).sort()).toEqual(['2: A101, A102', '2: B9, B103']);
  expect(await secretsIn(acme.file('print.pdf'))).toEqual([
    'B103-5',
    'B103-6',
    'A102-4',
    'A101-1',
    'A101-2',
    'B9-3',
  ]);
});

it('groups across batches, and prints in one file whoever has no address', async () => {
  const deliver = [{ ...mail, group: true, otherwise: { file: { path: 'print.pdf' }, group: true } }];
  const acme = site(
    { reports: [invoices(deliver)] },
    { 'customers.csv': 'account,email\nA,ann@a.example\nB,\n' },
  );
  const keys = Array.from({ length: 220 }, (_, index) => `${index % 2 ? 'B' : 'A'}${index}`);
  await acme.run(statements(...keys));
  const own = (account: string) =>
    keys.flatMap((key, index) => (key.startsWith(account) ? [`${key}-${index + 1}`] : []));
  expect((await acme.mails()).map(({ pages }) => pages)).toEqual([own('A')]);
  expect(await secretsIn(acme.file('print.pdf'))).toEqual(own('B'));
});

it('leaves a held document out of its group, and sends it alone when it is released', async () => {
  const acme = site({ reports: [invoices([{ ...mail, group: true }])] });
  const [job] = await acme.runAll(statements('A1', 'A2', '', 'A3'));
  expect(await acme.received()).toEqual(['ann@a.example: A1-1 A3-4']);
  expect((await acme.release(job!.id, { force: true })).state).toBe('done');
  expect(await acme.received()).toEqual(['ann@a.example: A1-1 A3-4', 'ann@a.example: A2-2 -3']);
});

it('holds a group whose documents no longer lead to one destination', async () => {
  const deliver = [{ file: { path: '{{ customer.email }}.pdf' }, group: true }];
  const acme = site(
    { reports: [invoices(deliver)] },
    { 'customers.csv': 'account,email\nA,broker\nB,broker\n' },
  );
  await acme.run(statements('A1'));
  const [, grouped] = await acme.runAll(statements('A2', 'B3'));
  acme.write('customers.csv', 'account,email\nA,ann\nB,broker\n');
  expect((await acme.release(grouped!.id)).reason).toContain('no longer have one destination');
  expect(acme.files()).toEqual(['broker.pdf']);
});

const bundled = (bundle: object) => ({
  timeZone: 'Europe/Berlin',
  bundles: { morning: bundle },
  reports: ['SALES', 'STOCK'].map((name) =>
    report({
      name,
      match: { file: name },
      deliver: [{ email: { to: '{{ customer.email }}' }, bundle: 'morning' }],
    }),
  ),
});

it('bundles across jobs and reports, with a slip, banners and bookmarks', async () => {
  const acme = site(bundled({ slip: true, banners: true }), { 'customers.csv': CUSTOMERS });
  const first = await acme.run(statements('A', 'A', 'B'), 'SALES');
  await acme.run(statements('A', 'A', 'A'), 'STOCK');
  expect([first.state, await acme.mails()]).toEqual(['waiting', []]);

  await Promise.all([
    closeBundleNow(await acme.home(), 'morning'),
    closeBundleNow(await acme.home(), 'morning'),
  ]);
  await acme.work();
  const [ann, bob, ...more] = (await acme.mails()).sort((a, b) => a.recipients!.localeCompare(b.recipients!));
  expect(ann?.pages).toEqual([
    expect.stringMatching(/PACKING SLIP.*SALES A.*STOCK A/s),
    expect.stringContaining('1 of 2'),
    'A-1',
    'A-2',
    expect.stringContaining('2 of 2'),
    'A-1',
    'A-2',
    'A-3',
  ]);
  expect(ann?.pages.join()).not.toMatch(/bob|SALES B/);
  const outline = await (
    await openPdf(new Uint8Array(ann!.attachments[0]!.content as ArrayBuffer))
  ).getOutline();
  expect(outline.map(({ title }) => title)).toEqual(['Packing slip', 'SALES A', 'STOCK A']);
  expect([bob?.pages.length, more]).toEqual([3, []]);
  expect((await acme.job(first.id)).state).toBe('done');
  expect(await closeBundleNow(await acme.home(), 'morning')).toBeUndefined();
});

it('closes a bundle at its time, and starts each document on a new sheet for duplex', async () => {
  setClock('2027-01-04T05:00:00Z');
  const acme = site(bundled({ close: '0 7 * * 1-5', duplex: true }));
  await acme.run(statements('A'), 'SALES');
  await acme.run(statements('A', 'A'), 'STOCK');
  setClock('2027-01-04T05:59:00Z');
  await acme.work();
  expect(await acme.mails()).toEqual([]);
  setClock('2027-01-04T06:00:30Z');
  await acme.run(statements('B'), 'SALES');
  await acme.work();
  expect(await acme.received()).toEqual(['ann@a.example: A-1  A-1 A-2']);
  expect(await listJobs(await acme.home(), { states: ['waiting'] })).toHaveLength(1);
});

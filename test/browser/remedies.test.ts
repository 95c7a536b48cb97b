import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { fanfold, ROOT } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';
import { CUSTOMERS, report, settings, statements } from '../support/site.ts';
import { look, openConsole } from './open-console.ts';
import { button, confirm, link, mailsIn } from './operating.ts';

const spool = (name: string, ...keys: string[]) => join(scratch({ [name]: statements(...keys) }), name);
const held = (page: Page, key: string) =>
  page
    .getByRole('region', { name: 'Needs attention' })
    .getByRole('listitem')
    .filter({ has: link(page, key) });
const offered = async (page: Page, key: string) =>
  (await held(page, key).locator('.button').allInnerTexts()).map((text) => text.trim());
const expectNoCommand = async (page: Page) =>
  expect(await page.locator('main').innerText()).not.toMatch(/fanfold [a-z]|\s--[a-z]/);

test('each held document gets the buttons of its code, and they mend it', async () => {
  const files = { 'fanfold.yaml': settings(), 'customers.csv': 'account,email\nA,ann@a.example\nB,\n' };
  const { page, data } = await openConsole({ files, spools: [spool('S.txt', 'A', '', 'B', 'x" y')] });
  await link(page, 'Open S.txt').click();
  await button(page, 'Add the row').waitFor();
  await look(page, 'remedies');
  await expectNoCommand(page);
  const general = ['Release', 'Readdress', 'Cancel'];
  expect(await offered(page, 'A')).toEqual([
    'Change the rules',
    'Confirm the pages',
    'See the original',
    'Release',
    'Cancel',
  ]);
  expect(await offered(page, 'B')).toEqual([
    expect.stringContaining('Open the table'),
    'Change the rules',
    ...general,
  ]);
  expect(await offered(page, 'x" y')).toEqual(['Add the row', ...general]);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    link(page, 'See the original').click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('secret--2');
  await button(page, 'Confirm the pages').click();
  await page.getByLabel('may go to').check();
  await look(page, 'confirm-pages');
  await confirm(page, 'Confirm and release');

  await button(page, 'Add the row').click();
  await page.getByRole('dialog').getByLabel('email').fill('x@x.example');
  await confirm(page, 'Save and release');
  await page.getByRole('img', { name: '4 pages, 3 used, 1 held' }).waitFor();
  expect(await mailsIn(data)).toEqual(['statements A > ann@a.example', 'statements x" y > x@x.example']);
  await link(held(page, 'B'), 'B').click();
  await page.getByRole('heading', { level: 1, name: 'B' }).waitFor();
  await look(page, 'remedies-document');
  await page.getByRole('link', { name: 'Open the table' }).click();
  await page.getByText('x@x.example').waitFor();
});

test('a job that has stopped whole is sent anyway, resumed or given a report, and a bundle is closed', async () => {
  const deliver = [
    { email: { to: '{{ customer.email }}' } },
    { file: { path: 'daily.pdf' }, bundle: 'daily' },
  ];
  const reports = [report({ match: { file: 'S*' }, deliver })];
  const { page, data, config } = await openConsole({
    files: { 'fanfold.yaml': settings({ bundles: { daily: {} }, reports }), 'customers.csv': CUSTOMERS },
    spools: [spool('S1.txt', 'A'), spool('OTHER.txt', 'C')],
  });
  const run = async (file: string) =>
    JSON.parse((await fanfold(['run', file, '--config', config, '--data', data, '--json'])).stdout).jobs[0]
      .id;
  await link(page, 'Open OTHER.txt').click();
  await link(page, 'Make a report for it').waitFor();
  await expectNoCommand(page);

  await page.goto(`/jobs/${await run(spool('S1.txt', 'A'))}`);
  await button(page, 'Send it anyway').click();
  await page.getByText('will get it a second time').waitFor();
  await confirm(page, 'Release');
  await page.getByRole('img', { name: '1 page, 1 used' }).waitFor();

  await fanfold(['pause', '--data', data]);
  await page.goto(`/jobs/${await run(spool('S2.txt', 'B'))}`);
  await button(page, 'Resume the intake').waitFor();
  await look(page, 'remedies-paused');
  await expectNoCommand(page);
  await button(page, 'Resume the intake').click();
  await confirm(page, 'Resume');
  await expect
    .poll(() => mailsIn(data))
    .toEqual([
      'statements A > ann@a.example',
      'statements A > ann@a.example',
      'statements B > bob@b.example',
    ]);

  await link(page, 'Overview').click();
  await button(page, 'Send daily').scrollIntoViewIfNeeded();
  await look(page, 'bundles');
  await button(page, 'Send daily').click();
  await confirm(page, 'Send');
  await expect.poll(() => readdirSync(join(data, 'files'))).toContain('daily.pdf');
});

test('a record without a code shows its reason, with the general actions', async () => {
  const old = join(ROOT, 'test/fixtures/data-format-1');
  const files = Object.fromEntries(
    readdirSync(join(old, 'config')).map((name) => [name, readFileSync(join(old, 'config', name))]),
  );
  const { page, data } = await openConsole({ files, data: join(old, 'data') });
  await link(page, 'Open JANUARY.txt').click();
  await held(page, 'C').getByText('has no row').waitFor();
  await look(page, 'remedies-old');
  expect(await offered(page, 'C')).toEqual(['Release', 'Readdress', 'Cancel']);
  await button(held(page, 'C'), 'Readdress').click();
  await page.getByLabel('Email address').fill('cy@c.example');
  await confirm(page, 'Readdress');
  await expect.poll(() => mailsIn(data)).toContain('statements C > cy@c.example');
});

test('a row that was added meanwhile is shown, not replaced, and an upload warns of repeats', async () => {
  const fields = { ...report().fields, name: { after: 'secret-', required: true } };
  const files = { 'fanfold.yaml': settings({ reports: [report({ fields })] }), 'customers.csv': CUSTOMERS };
  const text = statements('X', 'A', 'X', 'B').replace('secret-B-4', '');
  const file = join(scratch({ 'S.txt': text }), 'S.txt');
  const { page, data } = await openConsole({ files, spools: [file] });
  await link(page, 'Open S.txt').click();
  await button(page, 'Add the row').first().click();
  await page.getByRole('dialog').getByLabel('email').fill('x@x.example');
  await confirm(page, 'Save and release');
  await page.getByRole('img', { name: '4 pages, 2 used, 2 held' }).waitFor();
  await button(page, 'Add the row').click();
  await page.getByRole('dialog').getByText('x@x.example').waitFor();
  expect(await page.getByRole('dialog').getByRole('textbox').count()).toBe(0);
  await confirm(page, 'Release');
  await page.getByRole('img', { name: '4 pages, 3 used, 1 held' }).waitFor();
  expect((await mailsIn(data)).filter((mail) => mail.endsWith('x@x.example'))).toHaveLength(2);

  await held(page, 'B').locator('input[type=file]').setInputFiles(file);
  await page.getByRole('dialog').getByText('or 3 documents will be sent again').waitFor();
});

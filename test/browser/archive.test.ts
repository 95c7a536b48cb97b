import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pdfPages } from '../support/read-pdf.ts';
import { scratch } from '../support/scratch.ts';
import { look, openConsole } from './open-console.ts';
import {
  button,
  confirm,
  drawn,
  HALF_KNOWN,
  link,
  mailsIn,
  rowsOf,
  STATEMENTS,
  signedInWith,
} from './operating.ts';

test('a document is found, read, downloaded and resent, and a reader may only read', async () => {
  const corrected = readFileSync(STATEMENTS, 'utf8').replaceAll('PALLET HIRE', 'PALLET RENT');
  const site = await openConsole({ files: HALF_KNOWN, spools: [STATEMENTS] }, '/jobs');
  const { page, data } = site;
  await page
    .locator('input[type=file]')
    .setInputFiles(join(scratch({ 'STMT2.txt': corrected }), 'STMT2.txt'));
  await confirm(page, 'Run');
  // The first job has the same page account, and its bar is on the list.
  await page.getByRole('heading', { level: 1, name: 'STMT2.txt' }).waitFor();
  await page.getByRole('img', { name: '5 pages, 3 used, 2 held' }).waitFor();

  await page.goto('/archive?type=statement&key.account=1002*&text=pallet+rent');
  await expect.poll(() => page.getByLabel('Account').inputValue()).toBe('1002*');
  await expect.poll(() => rowsOf(page, 'Documents').count()).toBe(1);
  await look(page, 'archive-search');
  await page
    .getByRole('link', { name: /PALLET RENT/ })
    .first()
    .click();
  await page.locator('.line[aria-current]').getByText('PALLET RENT').waitFor();
  await link(page, 'Document').click();
  await link(page, 'Version 1').click();
  await link(page, 'a newer version').waitFor();
  await drawn(page);
  await look(page, 'archived-versions');
  const [download] = await Promise.all([page.waitForEvent('download'), link(page, 'Download').click()]);
  expect((await pdfPages(new Uint8Array(readFileSync(await download.path())))).join()).toMatch(
    /100234.*PALLET HIRE/s,
  );
  await button(page, 'Resend').click();
  await page.getByLabel('Email address').fill('auditor@acme.example');
  await confirm(page, 'Resend');
  expect((await mailsIn(data)).filter((mail) => mail.includes('auditor'))).toHaveLength(1);
  const deepLink = new URL(page.url()).pathname;

  await link(page, 'Access').click();
  await button(page, 'Make a token').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Front desk');
  await page.getByLabel('Document types').fill('statement');
  await look(page, 'token');
  await confirm(page, 'Make');
  const secret = await page.getByRole('status').locator('code').innerText();
  await button(page, 'Revoke Front desk').waitFor();
  await look(page, 'tokens');

  const reader = await signedInWith(secret, site, deepLink);
  await drawn(reader);
  const menu = reader.getByRole('navigation', { name: 'Screens' }).getByRole('link');
  expect(await menu.allInnerTexts()).toEqual(['Overview', 'Jobs', 'Archive', 'Job logs']);
  expect(await button(reader, 'Resend').count()).toBe(0);
  await link(reader, 'Overview').click();
  await link(reader, 'Open STMT.txt').click();
  await link(reader.getByRole('region', { name: 'Needs attention' }), '101120').waitFor();
  await rowsOf(reader, 'Documents').first().waitFor();
  expect(await reader.getByRole('main').locator('button:visible, [type=checkbox]').count()).toBe(0);

  await button(page, 'Revoke Front desk').click();
  await confirm(page, 'Revoke');
  await link(reader, 'Archive').click();
  await reader.getByRole('heading', { name: 'Sign in to Fanfold' }).waitFor();
  await page.goto('/access?view=audit&by=Front&action=document.fetch');
  await expect.poll(() => rowsOf(page, 'Audit trail').count()).toBe(1);
  await look(page, 'audit');

  await page.goto('/archive/0123456789abcdef01234567');
  await page.getByRole('alert').waitFor();
  await look(page, 'archived-missing');
});

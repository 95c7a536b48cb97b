import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import PostalMime from 'postal-mime';
import { expect, it } from 'vitest';
import { tool } from '../output/pdf/pdf-tools.ts';
import { scanPdf } from '../page/barcodes/scan.ts';
import { ROOT } from '../support/fanfold.ts';
import { pdfPages } from '../support/read-pdf.ts';
import { button, chooseFile, drawn, dropSpool, publish, type } from './designing.ts';
import { look, openConsole } from './open-console.ts';
import { confirm, link, mailsIn } from './operating.ts';

const ADDRESSES =
  'Account;E-mail\r\n100234;a@bakery.example\r\n100587;b@mueller.example\r\n101120;no address yet\r\n102003;d@garden.example\r\n';

async function outbox(data: string) {
  const names = readdirSync(join(data, 'outbox')).filter((name) => name.endsWith('.eml'));
  const mails = await Promise.all(
    names.map((name) => PostalMime.parse(readFileSync(join(data, 'outbox', name)))),
  );
  return new Map(mails.map((mail) => [mail.to![0]!.address!, mail]));
}

it('goes from a raw spool to branded mail and the archive, in the browser alone', async () => {
  const { page, data } = await openConsole({}, '/designer');
  await dropSpool(page, join(ROOT, 'examples/statements/STMT.txt'));
  await page.getByText('Best guess').waitFor();
  await look(page, 'designer-draft');
  await page.getByLabel('Name of the report').fill('statements');
  await button(page, 'Accept the draft').click();
  await page.getByText('4 documents').waitFor();

  await chooseFile(button(page, 'Logo'), join(ROOT, 'examples/invoices/assets/logo.png'));
  await button(page, /^Image: logo.png/).waitFor();
  await button(page, 'Barcode').click();
  await type(page, 'Value', 'PAY {{ account }}');
  await drawn(page);
  await look(page, 'designer-barcode');

  await page.getByRole('tab', { name: 'Layout' }).focus();
  for (const _ of [1, 2]) await page.keyboard.press('ArrowRight');
  await button(page, 'Add archive').click();
  await button(page, 'Add email').click();
  await page.getByRole('dialog').getByLabel('From').fill('Acme <billing@acme.example>');
  await chooseFile(button(page, 'Look addresses up in a CSV file'), {
    name: 'My customers.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(ADDRESSES),
  });
  await page.getByLabel('In the column').waitFor();
  await look(page, 'designer-email');
  await button(page, 'Add the email').click();
  await drawn(page);
  await page.getByRole('list', { name: 'Destinations' }).getByText('a@bakery.example').waitFor();
  await look(page, 'designer-delivery');

  await button(page, 'Review and publish').click();
  await publish(page);
  await button(page, 'Run the sample').click();
  await button(page, 'Run and deliver').click();
  await page.waitForURL('/jobs/*');
  await expect.poll(async () => (await outbox(data)).size).toBe(3);

  const pdf = new Uint8Array(
    (await outbox(data)).get('b@mueller.example')!.attachments[0]!.content as ArrayBuffer,
  );
  expect((await pdfPages(pdf.slice())).join()).toMatch(/100587.*Müller & Söhne/s);
  expect((await scanPdf(pdf)).map(({ text }) => text)).toEqual(['PAY 100587']);
  expect(String(tool(pdf, 'pdfimages', '-list', 'FILE'))).toMatch(/^ +1 +0 image/m);

  const held = page
    .getByRole('region', { name: 'Needs attention' })
    .getByRole('listitem')
    .filter({ hasText: '101120' });
  await button(held, 'Readdress').click();
  await page.getByLabel('Email address').fill('c@zak.example');
  await confirm(page, 'Readdress');
  await page.getByRole('status').getByText('Done').waitFor();
  expect(await mailsIn(data)).toEqual([
    'Statements 100234 > a@bakery.example',
    'Statements 100587 > b@mueller.example',
    'Statements 101120 > c@zak.example',
    'Statements 102003 > d@garden.example',
  ]);

  await link(page, 'Archive').click();
  await page.getByLabel('Any key').fill('101120');
  await page.keyboard.press('Enter');
  await expect.poll(() => page.getByRole('row').count()).toBe(2);
  await page.getByRole('row').filter({ hasText: '101120' }).getByRole('link').click();
  await page.locator('canvas[aria-busy="false"]').waitFor();
  await look(page, 'whole-way-found');
});

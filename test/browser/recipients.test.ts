import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { remove, reportsIn, subscriptionsOf } from '../../console/recipients/subscription.ts';
import { CHANNEL_NAMES } from '../../shared/delivery/channels/channels.ts';
import { look, openConsole } from './open-console.ts';
import { button, confirm, HALF_KNOWN, link, rowsOf, signedInWith } from './operating.ts';

test('tables and subscriptions are edited in their own files, and a stale edit is refused', async () => {
  const site = await openConsole({ files: HALF_KNOWN }, '/recipients');
  const { page, config } = site;
  const saved = (name: string) => readFileSync(join(config, name), 'utf8');
  const dialog = page.getByRole('dialog');
  await button(page, 'Edit 100234').waitFor();
  await look(page, 'table');

  await button(page, 'Edit 100234').click();
  await dialog.getByLabel('email').fill('pay@harbourlane.example');
  const other = await signedInWith(site.token, site, '/recipients');
  await button(other, 'Remove 100587').click();
  await confirm(other, 'Remove');
  await button(dialog, 'Save').click();
  await dialog.getByText('The table has changed').waitFor();
  await button(dialog, 'Back').click();
  await expect.poll(() => rowsOf(page, 'Rows').count()).toBe(1);
  await button(page, 'Edit 100234').click();
  await dialog.getByLabel('email').fill('pay@harbourlane.example');
  await confirm(page, 'Save');
  expect(saved('customers.csv')).toBe(
    'account,name,email\n100234,Harbour Lane Bakery,pay@harbourlane.example\n',
  );

  await button(page, 'Edit 100234').click();
  await dialog.getByLabel('name').fill('"Harbour"');
  await page.keyboard.press('Enter');
  await dialog.getByText('A table drops the quotes').waitFor();
  await dialog.getByLabel('name').fill('007, "Zoë": #1.50');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('{{ b }}');
  await look(page, 'table-row');
  await confirm(page, 'Save');
  await page.reload();
  await button(page, 'Edit 100234').click();
  expect(await dialog.getByLabel('name').inputValue()).toBe('007, "Zoë": #1.50\n{{ b }}');
  await button(dialog, 'Back').click();

  await link(page, 'Subscriptions').click();
  await page.getByText('Nobody has a subscription').waitFor();
  for (const town of ['Leeds', 'York']) {
    await button(page, 'Add a subscription').click();
    await dialog.getByLabel('Text').fill(` ${town} `);
    await dialog.getByLabel('Email addresses').fill(`${town}@acme.example`);
    await look(page, 'subscription');
    await confirm(page, 'Publish');
    await button(page, `Edit ${town.toLowerCase()}`).waitFor();
  }
  await button(page, 'Edit york').click();
  await dialog.getByLabel('Last day').fill('2099-06-30');
  await confirm(page, 'Publish');
  await page.getByText('Until 2099-06-30').waitFor();
  await button(page, 'Pause york').click();
  await confirm(page, 'Pause');
  await button(page, 'Resume york').waitFor();
  await look(page, 'subscriptions');
  await button(page, 'Remove leeds').click();
  await confirm(page, 'Remove');

  const text = saved('fanfold.yaml');
  expect(text.startsWith(HALF_KNOWN['fanfold.yaml'])).toBe(true);
  expect(parse(text).reports[0]).toMatchObject({
    filters: { york: { contains: ' York ' } },
    deliver: [
      {},
      {},
      { filter: 'york', email: { to: 'York@acme.example' }, until: '2099-06-30', paused: true },
    ],
  });
});

test('removing a subscription leaves the others the names that their sends are recorded under', () => {
  const text = `reports:
  - name: sales
    deliver:
      - { filter: east, email: { to: e@a.example } }
      - { file: { path: all/ } }
      - { filter: west, email: { to: w@a.example } } # the depot
`;
  const edited = remove(subscriptionsOf(reportsIn(text, CHANNEL_NAMES)[0]!)[0]!)(text);
  expect(parse(edited).reports[0].deliver).toEqual([
    { file: { path: 'all/' } },
    { filter: 'west', email: { to: 'w@a.example' }, name: 'email-2' },
  ]);
  expect(edited).toContain('# the depot');
});

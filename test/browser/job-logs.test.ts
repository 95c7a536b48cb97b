import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dataSets, jobOutput, paged } from '../split/job-logs/job-output.ts';
import { scratch } from '../support/scratch.ts';
import { look, openConsole } from './open-console.ts';
import { link, rowsOf } from './operating.ts';

const LINES = 400_000;
const MARKUP = 'NEEDLE <b>bold</b>';
const record = (number: number) => (number % 150_000 === 0 ? `${MARKUP} ${number}` : `RECORD ${number}`);

function longLog() {
  const { log, jcl, system } = dataSets({ codes: ['0000', 'S0C7', 'FLUSH'] });
  const pages = Array.from({ length: LINES / 50 }, (_, page) =>
    Array.from({ length: 50 }, (_, line) => record(page * 50 + line + 1)),
  );
  return paged(log, jcl, system, ...pages);
}

test('a failed log of 400,000 lines opens on its steps, and only what is in view is fetched', async () => {
  const folder = scratch({
    'OLD.txt': jobOutput({ name: 'BILLING', id: 'JOB00100', date: 'MONDAY,    30 MAR 2026' }),
    'NEW.txt': jobOutput({ name: 'BILLING', id: 'JOB00200', codes: ['0004'], output: ['TOTAL 13'] }),
    'LONG.txt': longLog(),
  });
  const spools = ['OLD.txt', 'NEW.txt', 'LONG.txt'].map((name) => join(folder, name));
  const files = {
    'fanfold.yaml':
      'version: 1\nreports: [{ name: logs, joblog: {}, deliver: [{ archive: { type: joblog } }] }]\n',
  };
  const { page } = await openConsole({ files, spools });
  let fetched = 0;
  page.on('request', (sent) => {
    fetched += Number(/\/lines\?.*count=(\d+)/.exec(sent.url())?.[1] ?? 0);
  });
  await link(page, 'Open PAYROLL').click();
  await expect
    .poll(async () =>
      (await rowsOf(page, 'Steps').allInnerTexts()).map((row) => row.replace(/\s+/g, ' ').trim()),
    )
    .toEqual(['STEP1 PROG1 C0000', 'STEP2 PROG2 S0C7 System abend', 'STEP3 PROG3 FLUSH Not executed']);
  expect(fetched).toBe(0);
  await look(page, 'job-log');

  const text = page.getByRole('region', { name: 'Text', exact: true });
  const marked = text.locator('[aria-current]');
  const isInView = () =>
    marked.evaluate((line) => {
      const { left, top } = line.getBoundingClientRect();
      return line.contains(line.ownerDocument.elementFromPoint(left + 200, top + 9));
    });
  await link(page, 'JESJCL').click();
  await expect.poll(() => marked.innerText()).toContain('//PAYROLL  JOB');
  await look(page, 'job-log-output');

  await page.keyboard.press('/');
  await page.keyboard.type('needle <b>');
  await page.keyboard.press('Enter');
  const found = page.getByRole('list', { name: 'Lines found' }).getByRole('link');
  await expect.poll(() => found.count()).toBe(2);
  await found.last().click();
  await expect.poll(() => marked.innerText()).toBe(`${MARKUP} 300000`);
  expect(await isInView()).toBe(true);
  await look(page, 'job-log-find');

  await text.press('End');
  await text.getByText(`RECORD ${LINES}`).waitFor();
  expect(await text.locator('.line').count()).toBeLessThan(200);
  await found.last().click();
  await expect.poll(isInView).toBe(true);
  expect(fetched).toBeLessThan(LINES / 50);

  await page.reload();
  await expect.poll(() => marked.innerText()).toBe(`${MARKUP} 300000`);

  await page.goto('/job-logs?show=unchecked&name=pay');
  await page.getByText('No job log fits').waitFor();
  await link(page, 'Show all job logs').click();
  await expect.poll(() => rowsOf(page, 'Job logs').count()).toBe(3);
  await look(page, 'job-logs');
  await rowsOf(page, 'Job logs').filter({ hasText: 'JOB00200' }).getByRole('link').click();
  await link(page, 'Since the last run').click();
  await rowsOf(page, 'Lines that differ')
    .filter({ hasText: /Now.*TOTAL 13/ })
    .waitFor();
  await look(page, 'job-log-changes');
});

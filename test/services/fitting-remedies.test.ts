import { expect, it } from 'vitest';
import { fittingRemedies } from '../../shared/services/status/fitting-remedies.ts';
import { report, site, statements } from '../support/site.ts';

it.each(['', '%PDF-1.7\n'])('does not advise other rules for the file %j', async (spool) => {
  expect(fittingRemedies(await site().run(spool))).toEqual(['upload-again']);
});

it.each([
  ['account', false],
  ['customer.email', true],
])('advises correcting a table for a bad %s: %s', async (value, expected) => {
  const deliver = [{ email: { to: 'a@a.example', subject: `{{ ${value} | plus: 1 }}` } }];
  const job = await site({ reports: [report({ deliver })] }).run(statements('A'));
  expect([job.code, fittingRemedies(job).includes('edit-table')]).toEqual(['value-invalid', expected]);
});

it.each([
  [
    '1.234',
    undefined,
    'could be read in two ways. Set "decimalMark" and publish, then upload the spool again',
  ],
  ['XYZ', undefined, 'is not a number. Check'],
  ['XYZ', ',', 'is not a number. Check'],
  ['1,234.50', ',', 'is not a number with the decimal mark ",". Check'],
])('says what helps a total of %s under the mark %s', async (text, decimalMark, advice) => {
  const fields = { ...report().fields, sum: { after: 'SUM:', total: true } };
  const job = await site({ decimalMark, reports: [report({ fields })] }).run(
    `${statements('A')}SUM: ${text}\n`,
  );
  expect(job.reason).toContain(advice);
});

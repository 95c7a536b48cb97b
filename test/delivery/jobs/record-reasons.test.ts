import { expect, it } from 'vitest';
import type { DeliveryRecord } from '../../../shared/delivery/jobs/delivery-record.ts';
import type { JobRecord } from '../../../shared/delivery/jobs/job-record.ts';
import { reasonOfDelivery, reasonOfJob } from '../../../shared/delivery/jobs/record-reasons.ts';
import { setClock } from '../../support/clock.ts';
import { report, site, statements } from '../../support/site.ts';

// Words that would mislead whoever searched them.
const reason = 'customers.csv has no row. The intake is paused.';

it.each([
  [{ state: 'duplicate' }, 'duplicate'],
  [{ state: 'unmatched' }, 'no-report-matches'],
  [{ state: 'cancelled' }, 'cancelled'],
  [{ state: 'held', parked: true }, 'paused'],
  [{ state: 'held' }, 'held'],
  [{ state: 'failed' }, 'failed'],
  [{ state: 'failed', stranded: true }, 'work-failed'],
  [{ state: 'waiting' }, 'waiting'],
])('shows a job without a code, %j, as %s', (job, code) => {
  expect(reasonOfJob({ ...job, reason } as JobRecord)).toEqual({ reason, code });
});

it.each([
  [{ state: 'uncertain' }, 'send-uncertain'],
  [{ state: 'failed' }, 'send-failed'],
  [{ state: 'waiting' }, 'waits-for-time'],
  [{ state: 'held' }, 'held'],
  [{ state: 'held', recipients: [{ address: 'a@a.example', state: 'bounced' }] }, 'recipients-missed'],
])('shows a delivery without a code, %j, as %s', (delivery, code) => {
  expect(reasonOfDelivery({ ...delivery, reason } as unknown as DeliveryRecord)).toEqual({ reason, code });
});

it.each([
  [{ sendAt: '07:00' }, 'waits-for-time', { until: '2027-01-05T07:00:00.000Z' }],
  [{ bundle: 'daily' }, 'waits-for-group', { bundle: 'daily' }],
])('gives a job that waits for %j the code of its deliveries', async (more, code, details) => {
  setClock('2027-01-04T22:00:00Z');
  const deliver = [{ email: { to: '{{ customer.email }}' }, ...more }];
  const acme = site({ bundles: { daily: {} }, reports: [report({ deliver })] });
  expect(await acme.run(statements('A'))).toMatchObject({ state: 'waiting', code, details });
});

it('takes the words, the code and the details of a job from the same document', async () => {
  const acme = site({}, { 'customers.csv': 'account,email\nA,\nB,bob@b.example\n' });
  const job = await acme.run(statements('B', 'D', 'A'));
  expect(job).toMatchObject({
    reason: expect.stringContaining('"D"'),
    code: 'row-missing',
    details: { key: 'D' },
  });
  acme.write('customers.csv', 'account,email\nA,\nD,di@d.example\n');
  const later = await acme.release(job.id);
  expect([later.code, later.details?.key]).toEqual(['address-missing', undefined]);
});

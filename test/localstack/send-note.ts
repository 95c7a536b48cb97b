import { expect, vi } from 'vitest';
import { describeJob } from '../../shared/services/status/describe-job.ts';
import { home } from '../cloud/deployed-stack.ts';
import { publish } from '../cloud/follow-job.ts';

export const PATIENT = { timeout: 120_000, interval: 500 };

/** A configuration that mails each whole spool to ann@customer.example. */
export const publishNotes = (subject = 'Note', files = {}) =>
  publish({
    'fanfold.yaml': JSON.stringify({
      version: 1,
      sender: 'billing@acme.example',
      reports: [{ name: 'notes', deliver: [{ email: { to: 'ann@customer.example', subject } }] }],
    }),
    ...files,
  });

/** Only an event from SES, by way of the topic, the queue and the feedback function, says `delivered`. */
export const reportedAsDelivered = (job: string) =>
  vi.waitFor(async () => {
    const { documents } = await describeJob(home, job, { audit: true });
    expect(documents[0]?.deliveries).toMatchObject([
      { state: 'sent', recipients: [{ address: 'ann@customer.example', state: 'delivered' }] },
    ]);
  }, PATIENT);

import { because, type MaybeReason, NO_REASON } from '../../base/faults/reason.ts';
import type { ReasonCode } from '../../base/faults/reason-codes.ts';
import { hasIt } from '../receipts/recipient-outcome.ts';
import type { DeliveryRecord } from './delivery-record.ts';
import type { DocumentRecord } from './document-record.ts';
import type { JobRecord } from './job-record.ts';

// A record from an earlier release has a reason in words alone. It gets the code that its stored state proves, or
// else a neutral one. The words are never searched: they quote the spool and other systems.

function coded({ reason, code, details }: MaybeReason, proven: ReasonCode): MaybeReason {
  return reason === undefined ? NO_REASON : because(code ?? proven, reason, details);
}

export function reasonOfJob(job: JobRecord): MaybeReason {
  if (job.state === 'processing' && job.reason === undefined)
    return because('in-progress', 'It is still being worked on.');
  const proven = {
    processing: 'in-progress',
    waiting: 'waiting',
    done: 'omitted',
    held: job.parked ? 'paused' : 'held',
    failed: job.stranded ? 'work-failed' : 'failed',
    duplicate: 'duplicate',
    unmatched: 'no-report-matches',
    cancelled: 'cancelled',
  } as const;
  return coded(job, proven[job.state]);
}

export function reasonOfDocument(document: DocumentRecord): MaybeReason {
  const proven = {
    rendered: 'in-progress',
    released: 'in-progress',
    held: 'held',
    failed: 'work-failed',
    cancelled: 'cancelled',
  } as const;
  return coded(document, proven[document.state]);
}

export function reasonOfDelivery(delivery: DeliveryRecord): MaybeReason {
  const { state, reason, membership, recipients = [] } = delivery;
  if (state === 'sent') return NO_REASON;
  if (reason === undefined) return because('in-progress', 'It is on its way.');
  const proven = {
    waiting: membership ? 'waits-for-group' : 'waits-for-time',
    queued: 'send-retrying',
    sending: 'in-progress',
    bundled: 'bundled',
    held: recipients.every(hasIt) ? 'held' : 'recipients-missed',
    failed: 'send-failed',
    uncertain: 'send-uncertain',
    cancelled: 'cancelled',
  } as const;
  return coded(delivery, proven[state]);
}

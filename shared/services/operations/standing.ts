import type { DeliveryState } from '../../delivery/jobs/delivery-record.ts';
import { NEEDS_A_PERSON } from '../../delivery/jobs/job-record.ts';
import type { DocumentView } from '../status/document-view.ts';

// How a job, document or delivery stands, as the operations ask it.

interface Stated {
  readonly state: string;
}

export const UNSENT: readonly DeliveryState[] = ['queued', 'waiting', 'held', 'failed'];

export const isUnsent = ({ state }: Stated): boolean => UNSENT.some((one) => one === state);
export const needsAPerson = ({ state }: Stated): boolean => NEEDS_A_PERSON.some((one) => one === state);
export const isUnderWay = ({ state }: Stated): boolean =>
  ['processing', 'pending', 'waiting'].includes(state);

/** A send of unknown outcome is settled, not released or cancelled. */
export function isStopped(document: DocumentView): boolean {
  const { deliveries } = document;
  return (
    needsAPerson(document) &&
    (deliveries.some(isUnsent) || !deliveries.some(({ state }) => state === 'uncertain'))
  );
}

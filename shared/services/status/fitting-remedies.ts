import type { MaybeReason } from '../../base/faults/reason.ts';
import { type Remedy, remediesFor } from '../../base/faults/reason-codes.ts';
import type { DeliveryView, DocumentView } from './document-view.ts';

/** These stop a delivery that was planned, so no details need to name it. */
const OF_A_SEND = ['send-refused', 'recipients-missed'];

/** Of a code's remedies, those that can help this job, document or delivery. */
export function fittingRemedies(view: MaybeReason | DocumentView | DeliveryView): Remedy[] {
  const { code, details } = view;
  const fits: Partial<Record<Remedy, boolean>> = {
    readdress: isMendedByAddress(view),
    'edit-table': code === 'send-refused' ? isMendedByAddress(view) : details?.source !== 'spool',
    'change-rules': details?.content === undefined,
  };
  return remediesFor(code).filter((remedy) => fits[remedy] ?? true);
}

function isMendedByAddress(view: MaybeReason | DocumentView | DeliveryView): boolean {
  const { code = '', details } = view;
  if ('deliveries' in view) return view.deliveries.some((one) => one.code === code && isMendedByAddress(one));
  if (!('channel' in view)) return OF_A_SEND.includes(code) || details?.delivery !== undefined;
  const isAtFault = OF_A_SEND.includes(code) || details?.delivery === view.name;
  return isAtFault && ['email', 'fax'].includes(view.channel);
}

/** Their cause is not known, or is no fault of the document. */
const UNSPECIFIC = [undefined, 'held', 'failed', 'held-by-operator'];

/** Whether an unsent delivery would go out if it had another address. One that was planned has nothing else in its way. */
export function takesAnAddress(delivery: DeliveryView): boolean {
  return (
    delivery.destination !== undefined ||
    UNSPECIFIC.includes(delivery.code) ||
    fittingRemedies(delivery).includes('readdress')
  );
}

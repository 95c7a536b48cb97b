import type { MaybeReason } from '../../base/faults/reason.ts';
import { shortened } from '../../ports/audit-trail.ts';

/** A reason cut to fit a record. It names all three fields, so that nothing of an earlier reason is left. */
export function storedReason({ reason, code, details }: MaybeReason): MaybeReason {
  const entries = Object.entries(details ?? {}).map(([name, value]) => [
    name,
    typeof value === 'string' ? shortened(value) : value,
  ]);
  return { reason: reason && shortened(reason), code, details: details && Object.fromEntries(entries) };
}

import { Hold } from '../../base/faults/hold.ts';
import { ADDRESS_CODES } from '../../base/faults/reason-codes.ts';
import { channelNamed } from '../channels/channels.ts';
import type { DeliveryRule } from './delivery-rule.ts';
import { type DocumentFacts, planDelivery } from './plan-delivery.ts';

/** The same hold, with the delivery named in its details. Any other error stays as it is. */
export function namingDelivery(error: unknown, delivery: string | undefined): unknown {
  return error instanceof Hold && delivery !== undefined
    ? new Hold(error.message, { cause: error, details: { ...error.details, delivery } })
    : error;
}

/**
 * For a document whose lookup found nothing: the delivery that an address would set going. None if more than
 * addresses is missing, such as a password from the same row. `facts` has blanks for what was not found.
 */
export function lackingOnlyAnAddress(
  rules: readonly DeliveryRule[],
  facts: DocumentFacts,
): string | undefined {
  const lacking: string[] = [];
  const others: string[] = [];
  for (const rule of rules) {
    try {
      const plan = planDelivery(rule, facts);
      if (!('rule' in plan)) continue;
      plan.route.output.ownPasswords(facts.values);
      if (channelNamed(rule.channel).addressKind) others.push(rule.name);
    } catch (error) {
      if (!(error instanceof Hold)) throw error;
      if (!ADDRESS_CODES.includes(error.code) || lacksPassword(rule, facts)) return undefined;
      lacking.push(rule.name);
    }
  }
  return lacking[0] ?? others[0];
}

function lacksPassword({ routes }: DeliveryRule, { values }: DocumentFacts): boolean {
  try {
    routes.find(({ when }) => when?.holds(values) ?? true)?.output.ownPasswords(values);
    return false;
  } catch (error) {
    if (error instanceof Hold) return true;
    throw error;
  }
}

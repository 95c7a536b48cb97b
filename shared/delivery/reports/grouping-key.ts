import { channelNamed } from '../channels/channels.ts';
import type { Route } from './delivery-route.ts';
import { type DocumentFacts, memberValues, planMember } from './plan-delivery.ts';

/** What documents must have in common to go out as one. It holds passwords, so it is never stored or shown. */
export interface GroupingKey {
  readonly destination: string;
  readonly terms: unknown;
  readonly passwords: readonly string[];
}

/** Throws `Hold`. */
export function groupingKeyOf(route: Route, documentFacts: DocumentFacts): GroupingKey {
  const { destination, plan } = planMember(route, documentFacts);
  return {
    destination,
    terms: channelNamed(route.channel).terms?.(plan),
    passwords: route.output.ownPasswords(memberValues(documentFacts)),
  };
}

import { channelNamed } from '../channels/channels.ts';
import type { Route } from './delivery-route.ts';
import { memberValues, type Occasion, planMember } from './plan-delivery.ts';

/** What documents must have in common to go out as one. It holds passwords, so it is never stored or shown. */
export interface Kinship {
  readonly destination: string;
  readonly terms: unknown;
  readonly passwords: readonly string[];
}

/** Throws `Hold`. */
export function kinshipOf(route: Route, occasion: Occasion): Kinship {
  const { destination, plan } = planMember(route, occasion);
  return {
    destination,
    terms: channelNamed(route.channel).terms?.(plan),
    passwords: route.output.ownPasswords(memberValues(occasion)),
  };
}

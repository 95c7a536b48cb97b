import type { MaybeReason } from '../../base/faults/reason.ts';
import type { Audited } from '../../ports/audit-trail.ts';

export interface DocumentRecord extends Audited, MaybeReason {
  readonly kind: 'document';
  readonly number: number;
  readonly pages: number;
  /** `rendered`: its deliveries exist, and say the rest. `released`: it waits to be rendered again. */
  readonly state: 'rendered' | 'held' | 'failed' | 'released' | 'cancelled';
  /** The number of releases so far. */
  readonly round: number;
  /** The last round that was rendered to its end. */
  readonly renderedRound?: number | undefined;
  /** Set by a release: the versions that the rules and the tables now come from. */
  readonly versions?: { readonly rules: string; readonly tables: string } | undefined;
  /** A person confirmed that pages without a key belong to it. */
  readonly vouchedFor?: boolean | undefined;
  /** Addresses that a person gave, by the name of the delivery. */
  readonly addresses?: Readonly<Record<string, string>> | undefined;
  /** The deliveries that the last release was about. Absent: all. */
  readonly only?: readonly string[] | undefined;
  readonly omissions?: readonly Omission[] | undefined;
  /** The deliveries that wait with it while it is held. */
  readonly waiting?: readonly { readonly name: string; readonly channel: string }[] | undefined;
  readonly warnings?: readonly string[] | undefined;
}

export interface Omission {
  readonly name: string;
  readonly channel: string;
  readonly reason: string;
}

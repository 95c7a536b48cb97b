import type { MaybeReason } from '../../base/faults/reason.ts';
import type { Audited } from '../../ports/audit-trail.ts';
import type { ChannelName } from '../channels/channels.ts';
import type { RecipientOutcome } from '../receipts/recipient-outcome.ts';
import type { DocumentRecord } from './document-record.ts';
import type { Membership } from './gathering.ts';
import type { StagedText } from './staged-text.ts';

/** `waiting`: for its time, or for its group to close. `bundled`: another job sends it, with others. */
export const DELIVERY_STATES = [
  'waiting',
  'queued',
  'sending',
  'sent',
  'bundled',
  'held',
  'failed',
  'uncertain',
  'cancelled',
] as const;
export type DeliveryState = (typeof DELIVERY_STATES)[number];

export interface StoredOutput {
  readonly key: string;
  readonly size: number;
  readonly contentType: string;
  /** For a channel that keeps text. */
  readonly text?: StagedText | undefined;
}

/** What goes where. */
export interface Dispatch {
  readonly channel: ChannelName;
  readonly plan: unknown;
  readonly destination: string;
  /** Absent for a member of a group, which is rendered with the others. */
  readonly output?: StoredOutput | undefined;
}

export interface DeliveryRecord extends Audited, MaybeReason, Dispatch {
  readonly kind: 'delivery';
  readonly document: number;
  /** Unique within the document. */
  readonly name: string;
  readonly state: DeliveryState;
  /** The document's round in which it was planned, and the configuration version of its rules. */
  readonly round: number;
  readonly config: string;
  /** Claims so far. The latest one identifies the send that may be under way. */
  readonly attempts: number;
  /** Times that a person asked for it to go again. */
  readonly resends?: number | undefined;
  readonly lease?: { readonly worker: string; readonly until: number } | undefined;
  /** Times are epoch milliseconds. */
  readonly notBefore?: number | undefined;
  readonly failingSince?: number | undefined;
  readonly fallback?: Dispatch | undefined;
  readonly membership?: Membership | undefined;
  readonly reference?: string | undefined;
  /** Of the latest send, once it has gone out. */
  readonly recipients?: readonly RecipientOutcome[] | undefined;
  /** Addresses, in lower case, that have it from an earlier send. */
  readonly reached?: readonly string[] | undefined;
}

export function deliveryId({ document, name }: Pick<DeliveryRecord, 'document' | 'name'>): string {
  return `${String(document).padStart(6, '0')}-${name}`;
}

/** Whether the distribute stage has, or will have, something to do with it. */
export function isUnderWay({ state, membership }: DeliveryRecord): boolean {
  return state === 'queued' || state === 'sending' || (state === 'waiting' && !membership);
}

export function waitsForGroup({ state, membership }: DeliveryRecord): boolean {
  return state === 'waiting' && membership !== undefined;
}

/** Planned in a round that a person stopped before it was rendered to its end, and so never handed on. */
export function wasNeverHandedOn({ state, round }: DeliveryRecord, document: DocumentRecord): boolean {
  return (state === 'queued' || state === 'waiting') && round > (document.renderedRound ?? -1);
}

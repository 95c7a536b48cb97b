import { FanfoldError, type ReasonDetails } from './fanfold-error.ts';
import { messageOf } from './message-of.ts';
import type { ReasonCode } from './reason-codes.ts';

/** Why something stands as it does: in words for people, and as a code for programs. */
export interface Reason {
  readonly reason: string;
  readonly code: ReasonCode;
  readonly details?: ReasonDetails | undefined;
}

/** The same as part of a record. One from an earlier release has words, but no code. */
export interface MaybeReason {
  readonly reason?: string | undefined;
  readonly code?: ReasonCode | undefined;
  readonly details?: ReasonDetails | undefined;
}

/** Spread into a record, it takes the earlier reason out whole. */
export const NO_REASON: MaybeReason = { reason: undefined, code: undefined, details: undefined };

/** It always names `details`, so that spreading it into a record leaves none of an earlier reason's. */
export function because(code: ReasonCode, reason: string, details?: ReasonDetails): Reason {
  return { reason, code, details };
}

/** The reason that anything thrown gives. */
export function reasonOf(thrown: unknown, otherwise: ReasonCode = 'internal-error'): Reason {
  return thrown instanceof FanfoldError
    ? because(thrown.code, messageOf(thrown), thrown.details)
    : because(otherwise, messageOf(thrown));
}

/** Only the reason of a record, to pass it on. */
export function reasonIn({ reason, code, details }: MaybeReason): MaybeReason {
  return { reason, code, details };
}

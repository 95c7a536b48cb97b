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

const FROM_READERS: readonly ReasonCode[] = ['spool-unreadable', 'page-incomplete'];
const INPUT_FLAG =
  /--(channels|element|encoding|form-definition|format|page-length|record-length|resources)\b/g;

/** Readers advise in the flags of `convert`, as in "(--record-length)". A job has its report's `input` instead. */
export function namingSettings(advice: string): string {
  const asSetting = (_: string, flag: string): string =>
    `input.${flag.replace(/-(.)/, (_dash, letter: string) => letter.toUpperCase())}`;
  return advice.replace(/\(([^()]*--[^()]*)\)/g, (_, inside: string) => {
    const names = new Set(inside.replace(INPUT_FLAG, asSetting).split(', '));
    return `(${[...names].join(', ')})`;
  });
}

/** The reason that anything thrown gives. */
export function reasonOf(thrown: unknown, otherwise: ReasonCode = 'internal-error'): Reason {
  return thrown instanceof FanfoldError
    ? because(
        thrown.code,
        FROM_READERS.includes(thrown.code) ? namingSettings(thrown.message) : messageOf(thrown),
        thrown.details,
      )
    : because(otherwise, messageOf(thrown));
}

/** Only the reason of a record, to pass it on. */
export function reasonIn({ reason, code, details }: MaybeReason): MaybeReason {
  return { reason, code, details };
}

import { FanfoldError, type FaultOptions } from './fanfold-error.ts';

/**
 * - `refused`: nothing went out, and trying again will not help.
 * - `transient`: nothing went out, and it may work later.
 * - `unknown`: it may have gone out, so it must not be repeated.
 */
export type SendOutcome = 'refused' | 'transient' | 'unknown';

const CODES = { refused: 'send-refused', transient: 'send-retrying', unknown: 'send-uncertain' } as const;

/** A send that did not succeed, with what is known about whether anything left. */
export class SendFault extends FanfoldError {
  override readonly name: string = 'SendFault';
  readonly outcome: SendOutcome;

  constructor(outcome: SendOutcome, message: string, options?: FaultOptions) {
    // The outcome decides what a person may do, whatever code its cause has.
    super(message, { ...options, code: options?.code ?? CODES[outcome] });
    this.outcome = outcome;
  }
}

/**
 * - `refused`: nothing went out, and trying again will not help.
 * - `transient`: nothing went out, and it may work later.
 * - `unknown`: it may have gone out, so it must not be repeated.
 */
export type SendOutcome = 'refused' | 'transient' | 'unknown';

/** A send that did not succeed, with what is known about whether anything left. */
export class SendFault extends Error {
  override readonly name: string = 'SendFault';
  readonly outcome: SendOutcome;

  constructor(outcome: SendOutcome, message: string, options?: ErrorOptions) {
    super(message, options);
    this.outcome = outcome;
  }
}

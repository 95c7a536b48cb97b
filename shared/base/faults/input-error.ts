import { FanfoldError, type FaultOptions } from './fanfold-error.ts';

/** A spool cannot be read. Trying again will not help; the message says what, where and what next. */
export class InputError extends FanfoldError {
  override readonly name: string = 'InputError';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'spool-unreadable');
  }
}

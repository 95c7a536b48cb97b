import { FanfoldError, type FaultOptions } from './fanfold-error.ts';

/** The command, its options or the configuration are wrong. */
export class UsageError extends FanfoldError {
  override readonly name: string = 'UsageError';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'wrong-usage');
  }
}

import { FanfoldError, type FaultOptions } from './fanfold-error.ts';

/** One document cannot go on until a person acts. The message is the reason that they see. */
export class Hold extends FanfoldError {
  override readonly name: string = 'Hold';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'held');
  }
}

import type { ReasonCode } from './reason-codes.ts';

/** The facts that a remedy needs, such as a table's file and the key that it lacks. Never a secret. */
export type ReasonDetails = Readonly<Record<string, string | number>>;

export interface FaultOptions extends ErrorOptions {
  readonly code?: ReasonCode | undefined;
  readonly details?: ReasonDetails | undefined;
}

/** The base of every error that Fanfold throws on purpose. Programs go by `code`; the message may be reworded. */
export class FanfoldError extends Error {
  override readonly name: string = 'FanfoldError';
  readonly code: ReasonCode;
  readonly details: ReasonDetails | undefined;

  /** One that passes on another of ours keeps its code, unless it gives one. Else the code is `usual`. */
  constructor(message?: string, options: FaultOptions = {}, usual: ReasonCode = 'internal-error') {
    super(message, options);
    const inner = !options.code && options.cause instanceof FanfoldError ? options.cause : undefined;
    this.code = options.code ?? inner?.code ?? usual;
    this.details = options.details ?? inner?.details;
  }
}

import { FanfoldError, type FaultOptions } from '../../base/faults/fanfold-error.ts';
import type { ReasonCode } from '../../base/faults/reason-codes.ts';

export type RefusalStatus = 400 | 401 | 403 | 404 | 405 | 409 | 410 | 413 | 415 | 416 | 421 | 422 | 502;

const CODES: Partial<Record<RefusalStatus, ReasonCode>> = {
  401: 'not-signed-in',
  403: 'not-allowed',
  404: 'not-found',
  409: 'conflict',
  410: 'not-found',
  413: 'too-large',
  502: 'internal-error',
};

/** A request that will not be carried out. The caller sees the message. */
export class Refusal extends FanfoldError {
  override readonly name: string = 'Refusal';
  readonly status: RefusalStatus;

  constructor(status: RefusalStatus, message: string, options?: FaultOptions) {
    super(message, options, CODES[status] ?? 'wrong-usage');
    this.status = status;
  }
}

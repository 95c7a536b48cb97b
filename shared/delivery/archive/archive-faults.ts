import type { FaultOptions } from '../../base/faults/fanfold-error.ts';
import { UsageError } from '../../base/faults/usage-error.ts';

/** There is none, or it is beyond the asker's reach: the two look alike on purpose. */
export class NoSuchDocument extends UsageError {
  override readonly name: string = 'NoSuchDocument';

  constructor(id: string) {
    super(`The archive has no document ${JSON.stringify(id.slice(0, 80))}. A search shows the ids.`, {
      code: 'not-found',
    });
  }
}

/** The request is sound, but the archive's state forbids it: a unique key is taken, or a legal hold applies. */
export class ArchiveConflict extends UsageError {
  override readonly name: string = 'ArchiveConflict';

  constructor(message?: string, options?: FaultOptions) {
    super(message, { code: 'conflict', ...options });
  }
}

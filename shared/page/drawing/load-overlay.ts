import { messageOf } from '../../base/faults/message-of.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import { loadOnce } from './load-once.ts';
import type { Overlay } from './overlay.ts';

/**
 * One page of a PDF, counted from 1, without its annotations or anything that only other pages use. `name`
 * is for messages. Throws `UsageError` if the file or the page cannot be used.
 */
export function loadOverlay(bytes: Uint8Array, name: string, page = 1): Promise<Overlay> {
  return loadOnce(bytes, `overlay ${page}`, async () => {
    const { readOverlay } = await import('./read-overlay.ts');
    try {
      return await readOverlay(bytes, name, page);
    } catch (error) {
      if (error instanceof UsageError) throw error;
      const cause = error instanceof TypeError ? 'it is damaged' : messageOf(error);
      throw new UsageError(`${name} cannot be used as an overlay: ${cause}. Save it again as a PDF.`);
    }
  });
}

import type { Count } from '../../functions/stage.ts';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { WorkListener } from '../embedded/workers.ts';
import { showProgress, tell } from '../terminal.ts';

/** Progress on a terminal, and a line for each kind of fault that is being retried. */
export function showWork(): Required<WorkListener> {
  const totals = new Map<string, number>();
  const sum = (name: Count): number => totals.get(name) ?? 0;
  let lastRetry = '';
  return {
    notify({ counts = {} }) {
      for (const [name, count] of Object.entries(counts)) totals.set(name, (totals.get(name) ?? 0) + count);
      showProgress(
        () =>
          `${countOf(sum('PagesRead'), 'page')} read, ` +
          `${sum('DocumentsRendered') + sum('DocumentsHeld')} of ${countOf(sum('DocumentsCut'), 'document')} rendered, ` +
          `${countOf(sum('DeliveriesSent'), 'delivery', 'deliveries')} sent`,
      );
    },
    onRetry(error, seconds) {
      const line = `${messageOf(error).replace(/\.?$/, '.')} Next attempt in ${seconds} s.`;
      if (line !== lastRetry) tell(line);
      lastRetry = line;
    },
  };
}

import { Scissors } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLoaded } from '../../api/use-loaded.ts';
import { ErrorNotice } from '../../ui/notice.tsx';
import { Pager } from '../../ui/pager.tsx';
import type { Values } from '../config-shapes.ts';
import { askSample } from '../sample-api.ts';
import { useSession } from '../session.ts';

const PAGES_AT_ONCE = 200;

/** A field's value on every page. With `showsCuts`, also where it would start a document. */
export function FieldValues({ field, showsCuts }: { field: Values; showsCuts: boolean }): VNode {
  const { workspace, sample, report, goTo } = useSession();
  const [part, setPart] = useState(1);
  const { value: found, error } = useLoaded(
    async (signal) => {
      const from = (part - 1) * PAGES_AT_ONCE + 1;
      return {
        from,
        ...(await askSample(
          workspace,
          sample,
          'values',
          { report: String(report.name), field, from },
          signal,
        )),
      };
    },
    [JSON.stringify(field), part],
  );
  const { values = [], from = 1, pageCount = 0 } = found ?? {};
  const starts = (at: number): boolean =>
    showsCuts &&
    values[at] !== '' &&
    (at > 0 || from === 1) &&
    values[at] !== values.slice(0, at).findLast(Boolean);
  return (
    <div class="field">
      <h3>On every page</h3>
      <ErrorNotice error={error} />
      <ol class="page-values" aria-label="Value on each page">
        {values.map((value, at) => (
          <li key={from + at} class={starts(at) ? 'starts' : undefined}>
            <button type="button" onClick={() => goTo(from + at)}>
              <small>{from + at}</small>
              {value === '' ? (
                <span class="badge warning">blank</span>
              ) : (
                <code class="cut-short">{value}</code>
              )}
              {starts(at) && <Scissors size={13} role="img" aria-label="starts a document" />}
            </button>
          </li>
        ))}
      </ol>
      {pageCount > PAGES_AT_ONCE && (
        <Pager
          what="set of pages"
          number={part}
          count={Math.ceil(pageCount / PAGES_AT_ONCE)}
          goTo={setPart}
        />
      )}
    </div>
  );
}

import type { VNode } from 'preact';
import type { CutDocument } from '../../api/api-types.ts';
import { useSession } from '../session.ts';

const SHOWN = 30;

const pagesIn = ({ pages }: CutDocument): number =>
  pages.reduce((sum, [first, last]) => sum + last - first + 1, 0);
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** Where the sample is cut: the documents around the page that is shown. */
export function CutStrip({ page }: { page: number }): VNode {
  const { cuts, goTo } = useSession();
  const documents = cuts.value ?? [];
  const current = documents.findIndex(({ pages }) =>
    pages.some(([first, last]) => page >= first && page <= last),
  );
  const from = Math.max(0, current - 2);
  const held = documents.filter((one) => one.held);
  const open = ({ pages }: CutDocument): void => goTo(pages[0]?.[0] ?? 1);
  return (
    <div class="cut-strip" aria-busy={cuts.isLoading}>
      <strong role="status">
        {cuts.error ? 'Not cut' : documents.length === 0 ? 'Cutting…' : counted(documents.length, 'document')}
      </strong>
      {held[0] && (
        <button
          type="button"
          class="cut held"
          title="Others may be held for their recipients or output. The preview says so for each page."
          onClick={() =>
            open(held.find(({ pages }) => (pages[0]?.[0] ?? 0) > page) ?? (held[0] as CutDocument))
          }
        >
          {held.length.toLocaleString('en')} held for pages or fields
        </button>
      )}
      {documents.slice(from, from + SHOWN).map((one, at) => (
        <button
          key={String(one.pages) + one.key}
          type="button"
          class={one.held ? 'cut held' : 'cut'}
          aria-current={from + at === current}
          onClick={() => open(one)}
        >
          {one.key || 'No key'} <small>{pagesIn(one)} p.</small>
        </button>
      ))}
    </div>
  );
}

import type { VNode } from 'preact';
import type { Pages } from '../api/api-types.ts';
import { countOf, figure } from '../ui/wording.ts';
import './jobs.css';

const PARTS = [
  { name: 'used', label: 'Used', tone: 'good' },
  { name: 'excluded', label: 'Excluded', tone: '' },
  { name: 'held', label: 'Held', tone: 'warning' },
  { name: 'pending', label: 'In progress', tone: 'still-to-do' },
] as const;

/** What became of a job's pages. While the job runs, this is its progress. */
export function PageBar({ pages }: { pages: Pages }): VNode {
  const parts = PARTS.filter(({ name }) => pages[name]);
  const words = [
    countOf(pages.read, 'page'),
    ...parts.map(({ name }) => `${figure(pages[name] ?? 0)} ${name}`),
  ].join(', ');
  return (
    <div class="page-bar" role="img" aria-label={words} title={words}>
      {parts.map(({ name, tone }) => (
        <span key={name} class={tone} style={{ flexGrow: pages[name] }} />
      ))}
    </div>
  );
}

export function PageAccount({ pages }: { pages: Pages }): VNode {
  return (
    <section class="card stack" aria-label="Page account">
      <dl class="figures">
        <div>
          <dt>Pages read</dt>
          <dd>{figure(pages.read)}</dd>
        </div>
        {PARTS.filter(({ name }) => pages[name] !== undefined).map(({ name, label, tone }) => (
          <div key={name}>
            <dt>
              <span class={`swatch ${tone}`} />
              {label}
            </dt>
            <dd>{figure(pages[name] ?? 0)}</dd>
          </div>
        ))}
      </dl>
      <PageBar pages={pages} />
    </section>
  );
}

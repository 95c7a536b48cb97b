import type { VNode } from 'preact';
import type { Replay } from '../../api/api-types.ts';
import { counted } from '../spool/cut-strip.tsx';

const SHOWN = 8;

/** What the change would have done to spools that have already run. Other recipients matter most, so they lead. */
export function Replays({ jobs }: { jobs: readonly Replay[] }): VNode {
  if (jobs.length === 0)
    return <p class="muted">No spool has run yet, so there is nothing to compare with.</p>;
  return (
    <ul class="replays">
      {jobs.map(({ id, name, count, differences }) => {
        const serious = differences.filter(({ what }) => what !== 'content');
        return (
          <li key={id}>
            <strong>{name}</strong>{' '}
            <span class={`badge ${serious.length > 0 ? 'warning' : count > 0 ? 'info' : 'good'}`}>
              {count === 0
                ? 'no difference'
                : serious.length > 0
                  ? 'other recipients or pages'
                  : count > differences.length
                    ? counted(count, 'difference')
                    : `new look for ${counted(count, 'document')}, same recipients`}
            </span>
            {serious.slice(0, SHOWN).map(({ key, what, before, after }) => (
              <p key={key + what}>
                <code>{key}</code> {what}: <del>{before}</del> → <ins>{after}</ins>
              </p>
            ))}
            {serious.length > SHOWN && <p class="muted">{counted(count, 'difference')} in all.</p>}
          </li>
        );
      })}
    </ul>
  );
}

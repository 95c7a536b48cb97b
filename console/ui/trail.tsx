import type { VNode } from 'preact';
import type { TrailEntry } from '../api/api-types.ts';
import { toneOf } from './state-badge.tsx';
import { Time } from './time.tsx';
import { capitalised } from './wording.ts';

/** An audit trail, oldest first. */
export function Trail({ entries }: { entries: readonly TrailEntry[] }): VNode {
  return (
    <ol class="trail">
      {entries.map(({ at, event, detail, delivery }, index) => (
        <li key={index} class={toneOf(event)}>
          <div>
            <strong>{capitalised(delivery ? `${delivery}: ${event}` : event)}</strong>
            <small>
              <Time at={at} seconds />
            </small>
          </div>
          {detail && <small>{detail}</small>}
        </li>
      ))}
    </ol>
  );
}

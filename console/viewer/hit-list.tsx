import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Hit, Line } from '../api/api-types.ts';
import { request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { Button } from '../ui/button.tsx';
import { countOf, figure } from '../ui/wording.ts';
import { Marked } from './marked.tsx';

const HITS_AT_ONCE = 200;
const CHARACTERS_BEFORE = 12;

/** The part of a line around a hit. */
export function Excerpt({ hit: { text, column }, sought }: { hit: Hit; sought: string }): VNode {
  const start = Math.max(0, column - 1 - CHARACTERS_BEFORE);
  const lead = text.slice(0, start).trim() ? '…' : '';
  return (
    <code class="excerpt">
      <Marked text={lead + text.slice(start)} sought={sought} />
    </code>
  );
}

/** An entry beside the text that goes to a place in it. */
export function PlaceLink({
  place: { page, line },
  children,
}: {
  place: Pick<Line, 'page' | 'line'>;
  children: ComponentChildren;
}): VNode {
  const { query, linkTo } = useAddress();
  const place = { page: String(page), line: String(line) };
  const isCurrent = query.page === place.page && query.line === place.line;
  return (
    <li>
      <a href={linkTo(place)} aria-current={isCurrent ? 'location' : undefined}>
        {children}
      </a>
    </li>
  );
}

export function HitList({ document, sought }: { document: string; sought: string }): VNode {
  const [{ from, earlier }, setStart] = useState({ from: 1, earlier: [] as Hit[] });
  const loaded = useLoaded(
    async (signal) => {
      const query = { text: sought, from, hits: HITS_AT_ONCE };
      const { hits, next } = await request('GET /archive/documents/{document}/find', {
        params: { document },
        query,
        signal,
      });
      return { hits: [...earlier, ...hits], next };
    },
    [from],
  );
  return (
    <Awaited loaded={loaded}>
      {({ hits, next }) => (
        <>
          <p class="index-title" role="status">
            {hits.length === 0
              ? 'No line has this text.'
              : `${next ? 'The first ' : ''}${countOf(hits.length, 'line')}`}
          </p>
          <ul class="places" aria-label="Lines found">
            {hits.map((hit) => (
              <PlaceLink key={hit.number} place={hit}>
                <Excerpt hit={hit} sought={sought} />
                <small>
                  Page {figure(hit.page)}, line {hit.line}
                </small>
              </PlaceLink>
            ))}
          </ul>
          {next && (
            <Button isBusy={loaded.isLoading} onClick={() => setStart({ from: next, earlier: hits })}>
              Find more
            </Button>
          )}
        </>
      )}
    </Awaited>
  );
}

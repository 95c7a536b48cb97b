import type { VNode } from 'preact';
import type { Archived } from '../api/api-types.ts';
import { hasCode, path, request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Awaited } from '../ui/awaited.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { Section } from '../ui/section.tsx';
import { Time } from '../ui/time.tsx';

/** In each direction. Opening the furthest shows those beyond it. */
const MOST_STEPS = 10;

async function follow(
  start: Archived,
  nextOf: (one: Archived) => readonly string[],
  signal: AbortSignal,
): Promise<Archived[]> {
  const found: Archived[] = [];
  const ids = new Set(nextOf(start));
  for (const id of ids) {
    if (found.length === MOST_STEPS) break;
    try {
      const version = await request('GET /archive/documents/{document}', {
        params: { document: id },
        signal,
      });
      found.push(version);
      for (const next of nextOf(version)) ids.add(next);
    } catch (error) {
      // A version may be past its retention, or not granted.
      if (!hasCode(error, 'not-found')) throw error;
    }
  }
  return found;
}

export function Versions({ document }: { document: Archived }): VNode {
  const loaded = useLoaded(async (signal) => {
    const others = await Promise.all([
      follow(document, ({ supersededBy }) => (supersededBy ? [supersededBy] : []), signal),
      follow(document, ({ supersedes = [] }) => supersedes, signal),
    ]);
    return [document, ...others.flat()].sort((a, b) => b.version - a.version);
  }, []);
  const nameOf = ({ id, version }: Archived): VNode =>
    id === document.id ? (
      <strong>Version {version}</strong>
    ) : (
      <a href={path`/archive/${id}`}>Version {version}</a>
    );
  return (
    <Section title="Versions">
      <Awaited loaded={loaded}>
        {(versions) => (
          <DataTable
            label="Versions"
            rows={versions}
            columns={[
              { title: 'Version', cell: nameOf },
              { title: 'Stored', kind: 'tight', cell: ({ storedAt }) => <Time at={storedAt} /> },
            ]}
          />
        )}
      </Awaited>
    </Section>
  );
}

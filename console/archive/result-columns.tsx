import type { VNode } from 'preact';
import type { Archived, Found } from '../api/api-types.ts';
import type { Column } from '../ui/data-table.tsx';
import { Time } from '../ui/time.tsx';
import { figure } from '../ui/wording.ts';
import { Excerpt } from '../viewer/hit-list.tsx';
import { JOB_LOG_TYPE, screenOf, titleOf } from './archived.ts';

const MOST_KEYS = 4;
const JOB_LOG_KEYS = ['name', 'id', 'code'];

export function Marks({ document: { version, supersededBy, hold } }: { document: Archived }): VNode {
  return (
    <>
      {version > 1 && <span class="badge info">Version {version}</span>}{' '}
      {supersededBy && <span class="badge">Superseded</span>}{' '}
      {hold && <span class="badge warning">Legal hold</span>}
    </>
  );
}

function keysOf({ document: { type, keys } }: Found): VNode {
  const shown = Object.entries(keys).filter(([name]) => type !== JOB_LOG_TYPE || JOB_LOG_KEYS.includes(name));
  return (
    <div class="key-values">
      {shown.slice(0, MOST_KEYS).map(([name, value]) => (
        <span key={name}>
          <small>{name}</small> {value}
        </span>
      ))}
    </div>
  );
}

/** Where text was sought, each line that has it is a link to that line. */
export function resultColumns(sought = ''): Column<Found>[] {
  const nameOf = ({ document, hits }: Found): VNode => (
    <>
      <a class="name-link" href={screenOf(document)}>
        {titleOf(document)}
      </a>{' '}
      <Marks document={document} />
      {hits.map((hit) => {
        const place = new URLSearchParams({
          view: 'text',
          find: sought,
          page: `${hit.page}`,
          line: `${hit.line}`,
        });
        return (
          <a key={hit.number} class="found-line" href={`${screenOf(document)}?${place}`}>
            <Excerpt hit={hit} sought={sought} />
          </a>
        );
      })}
    </>
  );
  return [
    { title: 'Document', cell: nameOf },
    { title: 'Type', kind: 'tight', cell: ({ document }) => document.type },
    { title: 'Keys', cell: keysOf },
    { title: 'Pages', kind: 'number', cell: ({ document: { text } }) => text && figure(text.pages) },
    { title: 'Stored', kind: 'tight', cell: ({ document }) => <Time at={document.storedAt} /> },
  ];
}

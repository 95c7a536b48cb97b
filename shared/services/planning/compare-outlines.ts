import { isDeepStrictEqual } from 'node:util';
import { describePages, rangesOf } from '../../page/model/page-ranges.ts';
import type { DocumentOutline } from './outline-document.ts';
import type { SpoolOutline } from './outline-spool.ts';

export interface Difference {
  readonly report: string;
  readonly key: string;
  readonly what: 'document' | 'recipients' | 'pages' | 'content' | 'password';
  readonly before?: string | undefined;
  readonly after?: string | undefined;
}

interface Entry {
  readonly report: string;
  readonly document: DocumentOutline;
}

/** The documents whose recipients, pages, content or password differ. Documents are paired by report and key. */
export function compareOutlines(before: SpoolOutline, after: SpoolOutline): Difference[] {
  const [old, next] = [entriesOf(before), entriesOf(after)];
  return [...new Map([...old, ...next])].flatMap(([id, { report, document }]): Difference[] => {
    const about = { report, key: document.key };
    const [was, is] = [old.get(id)?.document, next.get(id)?.document];
    if (!was || !is) {
      const shown = (one: DocumentOutline | undefined, { jobs }: SpoolOutline): string => {
        if (one) return `pages ${pagesOf(one)} to ${recipientsOf(one)}`;
        const isHeld = jobs.some((job) => job.report === report && job.state === 'held' && !job.documents[0]);
        return isHeld ? 'none (the job is held)' : 'none';
      };
      return [{ ...about, what: 'document', before: shown(was, before), after: shown(is, after) }];
    }
    const found: Difference[] = [];
    if (recipientsOf(was) !== recipientsOf(is))
      found.push({ ...about, what: 'recipients', before: recipientsOf(was), after: recipientsOf(is) });
    if (was.pages.join() !== is.pages.join())
      found.push({ ...about, what: 'pages', before: pagesOf(was), after: pagesOf(is) });
    // A plan holds its recipients, so content is compared only between deliveries that go the same way.
    const changed = is.deliveries.some(({ name, destination, content }) =>
      was.deliveries.some(
        (one) => one.name === name && one.destination === destination && one.content !== content,
      ),
    );
    const redrawn = was.drawn !== undefined && is.drawn !== undefined && was.drawn !== is.drawn;
    if (changed || redrawn) found.push({ ...about, what: 'content' });
    const relocked = is.deliveries.some(({ name, passwords }) =>
      was.deliveries.some(
        (one) =>
          one.name === name && passwords && one.passwords && !isDeepStrictEqual(one.passwords(), passwords()),
      ),
    );
    if (relocked) found.push({ ...about, what: 'password' });
    return found;
  });
}

function entriesOf({ jobs }: SpoolOutline): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const seen = new Map<string, number>();
  const all = jobs.flatMap(({ report, documents, grouped }) => [
    { report, documents },
    { report: `${report} (grouped)`, documents: grouped?.documents ?? [] },
  ]);
  for (const { report, documents } of all) {
    for (const document of documents) {
      const name = JSON.stringify([report, document.key, document.filter]);
      seen.set(name, (seen.get(name) ?? 0) + 1);
      entries.set(`${name}${seen.get(name)}`, { report, document });
    }
  }
  return entries;
}

const pagesOf = ({ pages }: DocumentOutline): string => describePages(rangesOf(pages));

function recipientsOf({ held, deliveries }: DocumentOutline): string {
  if (held !== undefined) return 'nobody (held)';
  const sent = deliveries.flatMap(({ channel, destination, note }) =>
    destination ? [`${channel} ${destination}${note ? ` (${note})` : ''}`] : [],
  );
  return sent.sort().join('; ') || 'nobody';
}

import { addPage, type PageRanges } from '../../page/model/page-ranges.ts';
import type { NumberedPage } from '../../page/model/stored-pages.ts';
import { FieldValues, type Rival } from '../fields/field-values.ts';
import { agreesWith, isIncomplete, type Key, keyOn } from '../fields/page-key.ts';
import type { Facts } from '../job-logs/facts.ts';
import type { Splitter } from './splitter.ts';

/** One document, as the split stage hands it on. */
export interface CutDocument {
  /** From 1, within the job. */
  readonly number: number;
  /** Empty when the report does not split, and for pages before the first key. */
  readonly key: string;
  /** Set when it holds only the pages that this filter took. */
  readonly filter?: string | undefined;
  /** Its pages, by their numbers in the spool. */
  readonly pages: PageRanges;
  /** The same pages, by their positions in the sequence that they are read from. */
  readonly positions: PageRanges;
  readonly fields: Readonly<Record<string, string>>;
  /** The first of its pages that lacks the key, or part of it. Whether that holds it is decided at rendering. */
  readonly blankKeyPage?: number | undefined;
  /** Even its first page lacks the key, so nothing says whose it is. */
  readonly keyless?: boolean | undefined;
  /** Why its fields cannot be trusted. */
  readonly fault?: string | undefined;
  /** Signs that it holds somebody else's page. Whether they hold it is decided at rendering. */
  readonly rivals?: readonly Rival[] | undefined;
  /** Set when it is one job's output. */
  readonly jobLog?: Facts | undefined;
}

export interface PlacedPage extends NumberedPage {
  readonly position: number;
}

interface OpenDocument {
  readonly key: Key;
  readonly pages: [number, number][];
  readonly positions: [number, number][];
  readonly fields: FieldValues;
  count: number;
  closed: boolean;
  blankKeyPage?: number;
}

/** Cuts where any of the report's tests fires. A page without a key stays with the key before it. */
export async function* cutDocuments(
  pages: AsyncIterable<PlacedPage>,
  splitter: Splitter,
): AsyncGenerator<CutDocument> {
  const { keys, before, after, every } = splitter;
  const ownFields = splitter.fields.filter(({ settings }) => settings.scope !== 'job');
  let open: OpenDocument | undefined;
  let cut = 0;
  for await (const { number, position, page } of pages) {
    const key = keyOn(page, keys);
    const carried = open && agreesWith(key, open.key) ? open.key : undefined;
    if (!open || !carried || open.closed || open.count === every || before?.(page)) {
      if (open) yield finished(open, ++cut, splitter);
      open = {
        key: carried ?? key,
        pages: [],
        positions: [],
        fields: new FieldValues(ownFields),
        count: 0,
        closed: false,
      };
    }
    addPage(open.pages, number);
    addPage(open.positions, position);
    open.count++;
    open.fields.add(page, number);
    open.closed = after?.(page) ?? false;
    if (isIncomplete(key)) open.blankKeyPage ??= number;
  }
  if (open) yield finished(open, ++cut, splitter);
}

function finished(open: OpenDocument, number: number, { keys, label }: Splitter): CutDocument {
  const { key, pages, positions, blankKeyPage } = open;
  const fields = {
    ...open.fields.values,
    ...Object.fromEntries(keys.map(({ name }, at) => [name, key[at] ?? ''])),
  };
  const shown = label ? (fields[label.name] ?? '') : key.filter(Boolean).join('-');
  return {
    number,
    key: shown,
    pages,
    positions,
    fields,
    blankKeyPage,
    keyless: isIncomplete(key) || undefined,
    fault: open.fields.fault,
    rivals: open.fields.rivals,
  };
}

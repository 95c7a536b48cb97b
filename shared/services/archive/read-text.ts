import { json } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { UsageError } from '../../base/faults/usage-error.ts';
import { EVERYTHING, type Span } from '../../base/settings/value-schemas.ts';
import { cardKey } from '../../delivery/archive/archive-objects.ts';
import type { ArchivedDocument } from '../../delivery/archive/archived-document.ts';
import type { ChunkEntry } from '../../delivery/archive/text/pack-text.ts';
import type { Home } from '../../ports/home.ts';
import { readAll } from '../../ports/read-all.ts';

/** All from 1. `number` counts through the document, `line` within the page. */
export interface TextLine {
  readonly number: number;
  readonly page: number;
  readonly line: number;
  readonly text: string;
}

/** Where to start: a line's number, or the top of a page. */
export interface TextStart {
  readonly from?: number | undefined;
  readonly page?: number | undefined;
}

export const MAX_LINES = 10_000;

/** The lines from a place on, a chunk at a time. Nothing before that place's chunk is read. */
export async function* textChunks(
  { objects }: Home,
  { id, text: summary }: ArchivedDocument,
  { from = 1, page: firstPage = 1 }: TextStart = {},
): AsyncGenerator<TextLine[]> {
  if (!summary) return;
  const chunks = (await json(objects.read(cardKey(id), { range: summary.directory }))) as ChunkEntry[];
  const first = chunks.findLastIndex((chunk) => chunk.number <= from || chunk.page < firstPage);
  for (const chunk of chunks.slice(Math.max(first, 0))) {
    const pages: string[][] = JSON.parse(
      gunzipSync(await readAll(objects.read(cardKey(id), { range: chunk }))).toString(),
    );
    let { number } = chunk;
    yield pages
      .flatMap((lines, at) =>
        lines.map((text, row) => ({
          number: number++,
          page: chunk.page + at,
          line: row + (at === 0 ? chunk.line : 1),
          text,
        })),
      )
      .filter((line) => line.number >= from && line.page >= firstPage);
  }
}

/** A window of lines. `document.text` says how many there are. */
export async function readLines(
  home: Home,
  document: ArchivedDocument,
  { count = 200, ...start }: TextStart & { readonly count?: number | undefined } = {},
): Promise<TextLine[]> {
  for (const [name, value] of Object.entries({ count, from: start.from ?? 1, page: start.page ?? 1 })) {
    if (!Number.isInteger(value) || value < 1)
      throw new UsageError(`"${name}" must be a whole number from 1.`);
  }
  if (count > MAX_LINES) throw new UsageError(`"count" is ${count}; the most at once is ${MAX_LINES}.`);
  let lines: TextLine[] = [];
  for await (const chunk of textChunks(home, document, start)) {
    lines = lines.concat(chunk);
    if (lines.length >= count) break;
  }
  return lines.slice(0, count);
}

/** UTF-8, with a form feed between pages. */
export async function* asPlainText(
  home: Home,
  document: ArchivedDocument,
  { first, last }: Span = EVERYTHING,
): AsyncGenerator<Uint8Array> {
  let reached = first;
  for await (const lines of textChunks(home, document, { page: first })) {
    let text = '';
    for (const line of lines.filter(({ page }) => page <= last)) {
      text += `${'\f'.repeat(line.page - reached)}${line.text}\n`;
      reached = line.page;
    }
    yield Buffer.from(text);
    if (lines.some(({ page }) => page > last)) return;
  }
}

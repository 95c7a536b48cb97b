import { InputError } from '../../base/faults/input-error.ts';
import { Place } from '../../base/settings/place.ts';
import { countOf } from '../../base/text/count-of.ts';
import type { Page } from '../../page/model/page.ts';
import { compileExtract } from './extract-rows.ts';
import { GUESS_PAGES, guessExtract } from './guess-extract.ts';
import type { Table } from './table.ts';

/** The rows of a report, by columns guessed from its first pages. It says how much it left out. */
export async function guessTable(
  pages: AsyncIterable<Page>,
  name: string,
  warn: (message: string) => void,
): Promise<Table> {
  const rest = pages[Symbol.asyncIterator]();
  const sample: Page[] = [];
  while (sample.length < GUESS_PAGES) {
    const next = await rest.next();
    if (next.done) break;
    sample.push(next.value);
  }
  const settings = guessExtract(sample);
  if (!settings) {
    throw new InputError(
      `${name}: no lines stand in columns. Use --to text, or describe the rows with "extract" in a config folder.`,
    );
  }
  const { isRow, extract } = compileExtract(settings, new Map(), new Place(() => name));
  const headings = new Set(settings.skip?.map(({ contains }) => contains));

  async function* all(): AsyncIterable<Page> {
    yield* sample;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  async function* counted(): AsyncIterable<Page> {
    let leftOut = 0;
    for await (const page of all()) {
      const isLeftOut = (text: string, at: number): boolean =>
        /[\p{L}\p{N}]/u.test(text) && !headings.has(text.trim()) && !isRow(page, at + 1);
      leftOut += page.lines.filter(isLeftOut).length;
      yield page;
    }
    if (leftOut > 0)
      warn(
        `The columns were guessed. Left out: ${countOf(leftOut, 'line')} outside them, such as headings and totals.`,
      );
  }
  return extract({ name, pages: counted(), values: {}, warn });
}

import type { Place } from '../../base/settings/place.ts';
import { EVERYTHING } from '../../base/settings/value-schemas.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { countOf } from '../../base/text/count-of.ts';
import type { Page } from '../../page/model/page.ts';
import { compileColumn, compileLineTest, type ExtractColumn, type LineTest } from './extract-column.ts';
import type { ExtractSettings } from './extract-settings.ts';
import type { Cell, Table } from './table.ts';

interface ExtractSource {
  readonly name: string;
  readonly pages: AsyncIterable<Page> | Iterable<Page>;
  readonly values: Values;
  warn(message: string): void;
}

export interface Extractor {
  readonly isRow: LineTest;
  extract(source: ExtractSource): Table;
}

export function compileExtract(settings: ExtractSettings, vocabulary: Vocabulary, place: Place): Extractor {
  const names = Object.keys(settings.columns);
  const columns = Object.entries(settings.columns).map(([name, column], index) => {
    const row = { origin: 'spool', perDocument: true, properties: names.slice(0, index) } as const;
    return compileColumn(name, column, new Map(vocabulary).set('row', row), place.at('columns', name));
  });
  const own = columns.filter(({ isHeading, template }) => !isHeading && !template);
  if (own.length === 0 && !settings.rows) throw place.error('Say which lines are rows, with "rows".');
  const { first, last } = settings.lines ?? EVERYTHING;
  const marked = settings.rows ? compileLineTest(settings.rows, place.at('rows')) : fitting(own);
  const skipped = compileLineTest(settings.skip ?? [], place.at('skip'));
  const required = own.filter((column) => column.settings.required);
  const isRow: LineTest = (page, line) =>
    line >= first &&
    line <= last &&
    marked(page, line) &&
    !skipped(page, line) &&
    required.every((column) => column.read(page, line) !== '');
  return {
    isRow,
    extract: (source) => ({ name: source.name, columns, batches: rowsOf(columns, isRow, source) }),
  };
}

/** No word runs over a column's edge, half the columns are filled, and most typed ones hold no words. */
function fitting(all: readonly ExtractColumn[]): LineTest {
  const columns = all.filter(({ settings }) => !settings.below);
  const starts = new Set(columns.map(({ settings: { column = 1 } }) => column - 1));
  const ends = new Set(
    columns.map(({ settings: { column = 1, length } }) => (length ? column - 1 + length : 0)),
  );
  // Columns that touch are cut wherever the user says.
  const edges = [...starts, ...ends].filter((edge) => edge > 0 && starts.has(edge) !== ends.has(edge));
  return (page, line) => {
    const text = page.lines[line - 1] ?? '';
    if (!/[\p{L}\p{N}]/u.test(text) || edges.some((edge) => /^\S\S/.test(text.slice(edge - 1, edge + 1))))
      return false;
    const filled = columns.filter((column) => column.read(page, line) !== '');
    const typed = filled.filter(({ type }) => type !== 'text');
    const wordy = typed.filter((column) => {
      const cell = column.cellOf(column.read(page, line));
      return cell?.type === 'text' && /^[^\d]*\p{L}/u.test(cell.text);
    });
    // Without a figure or date to vouch for it, a line must fill more.
    const share = typed.length > 0 ? 0.5 : 0.7;
    return filled.length >= columns.length * share && wordy.length * 2 <= typed.length;
  };
}

async function* rowsOf(
  columns: readonly ExtractColumn[],
  isRow: LineTest,
  { pages, values, warn }: ExtractSource,
): AsyncIterable<Cell[][]> {
  const texts = columns.map(() => '');
  const misfits = new Map<ExtractColumn, { count: number; first: string }>();
  let number = 0;
  let found = 0;
  for await (const page of pages) {
    number++;
    const rows: Cell[][] = [];
    for (let line = 1; line <= page.lines.length; line++) {
      for (const [at, column] of columns.entries())
        if (column.isHeading?.(page, line)) texts[at] = column.read(page, line);
      if (!isRow(page, line)) continue;
      const row: Record<string, string> = {};
      const cells = columns.map((column, at) => {
        const above = texts[at] ?? '';
        const here = column.isHeading
          ? above
          : (column.template?.render({ ...values, row }) ?? column.read(page, line));
        const text = here || (column.settings.carry ? above : '');
        texts[at] = text;
        row[column.name] = text;
        const cell = column.cellOf(text);
        if (cell && cell.type !== column.type) {
          const { count = 0, first = `"${text}" on page ${number}, line ${line}` } =
            misfits.get(column) ?? {};
          misfits.set(column, { count: count + 1, first });
        }
        return cell;
      });
      rows.push(cells);
    }
    found += rows.length;
    yield rows;
  }
  if (found === 0) warn('No line is a row. Check "extract" against the pages.');
  for (const [{ name, type }, { count, first }] of misfits)
    warn(
      `Column "${name}": ${countOf(count, 'value')} could not be read as a ${type} and stayed text; the first is ${first}.`,
    );
}

import { CsvError, type Options, parse } from 'csv-parse/sync';
import { decodeConfigText } from '../../base/settings/decode-config-text.ts';
import { ConfigError } from '../../base/settings/place.ts';
import { suggestion } from '../../base/text/closest.ts';
import { looseName } from '../../base/text/loose-name.ts';

export interface ParsedTable {
  readonly columns: readonly string[];
  /** -1 in a routing table. */
  readonly keyColumn: number;
  readonly rows: readonly TableRow[];
}

export interface TableRow {
  /** Its line in the file. */
  readonly line: number;
  readonly cells: readonly string[];
}

export const MAX_ROW_CHARACTERS = 8000;
/** Every document tries a routing table's rows in turn. */
const MAX_ROUTING_ROWS = 5000;
/** With padding, quotes and empty cells. A longer line is refused before anything is parsed. */
const MAX_LINE_CHARACTERS = 10 * MAX_ROW_CHARACTERS;
const TOO_LONG = `The row is past the limit of ${MAX_ROW_CHARACTERS} characters.`;
const DELIMITERS = [',', ';', '\t', '|'];
const WORKBOOK_MARKS = ['504b0304', 'd0cf11e0'];
/** How far down the header may stand, below titles and empty rows. */
const HEADER_WITHIN_LINES = 20;

/** A table, and how its file is laid out. */
export interface TableFile {
  readonly table: ParsedTable;
  readonly delimiter: string;
  readonly headerLine: number;
}

export function parseTable(content: Uint8Array, shownAs: string, key: string | undefined): ParsedTable {
  return parseTableFile(content, shownAs, key).table;
}

/** Reads a CSV file as spreadsheets save it. The header is the widest row that names the key column. */
export function parseTableFile(content: Uint8Array, shownAs: string, key: string | undefined): TableFile {
  const refuse = (line: number, why: string): ConfigError => new ConfigError([`${shownAs}:${line}: ${why}`]);
  if (WORKBOOK_MARKS.includes(Buffer.from(content.subarray(0, 4)).toString('hex'))) {
    throw refuse(1, 'This is a workbook, not a CSV file. In Excel, choose Save As and then CSV UTF-8.');
  }
  const text = decodeConfigText(content, shownAs);
  const endless = firstOverlongLine(text);
  if (endless) throw refuse(endless, `${TOO_LONG} Save the table as CSV, one row to a line.`);
  const head = { to_line: HEADER_WITHIN_LINES, skip_records_with_error: true };
  const candidates = DELIMITERS.flatMap((delimiter) =>
    readRows(text, { ...head, delimiter }).map((row) => ({ ...row, delimiter })),
  );
  const width = (row: TableRow): number => row.cells.filter(Boolean).length;
  // With no key to look for, `>= 1,5;a` could pass for a header that a comma divides.
  const divided = (delimiter: string): number =>
    candidates.filter((row) => row.delimiter === delimiter && row.cells.length > 1).length;
  const mostDivided = Math.max(...DELIMITERS.map(divided));
  const header = candidates
    .filter(({ cells, delimiter }) =>
      key === undefined
        ? divided(delimiter) === mostDivided
        : cells.some((cell) => looseName(cell) === looseName(key)),
    )
    .reduce<(typeof candidates)[number] | undefined>(
      (a, b) => (a && width(a) >= width(b) ? a : b),
      undefined,
    );
  if (!header) {
    const widest = candidates.toSorted((a, b) => width(b) - width(a) || a.line - b.line)[0];
    if (!widest) throw refuse(1, `The table is empty. Its first row must name the columns.`);
    throw refuse(
      widest.line,
      `No column is named "${key}". ${suggestion(key ?? '', widest.cells.filter(Boolean))}`,
    );
  }

  const columns = header.cells;
  const names = columns.map(looseName);
  const twice = names.findIndex((name, index) => name !== '' && names.indexOf(name) < index);
  if (twice >= 0) throw refuse(header.line, `Two columns are named "${columns[twice]}". Rename one.`);

  const check = ({ line, cells }: TableRow, count: number): void => {
    // A stray delimiter moves every later cell under the wrong heading.
    if (cells.slice(columns.length).some(Boolean)) {
      throw refuse(
        line,
        `The row has ${cells.length} cells, but the header has ${columns.length}. Put a value that holds "${header.delimiter}" in quotes.`,
      );
    }
    if (cells.join('').length > MAX_ROW_CHARACTERS)
      throw refuse(line, `${TOO_LONG} Is a closing quote missing?`);
    if (key === undefined && count > MAX_ROUTING_ROWS)
      throw refuse(line, `A routing table has at most ${MAX_ROUTING_ROWS} rows. Give a larger table a key.`);
  };
  let rows: TableRow[];
  try {
    rows = readRows(text, { delimiter: header.delimiter, from_line: header.line + 1 }, check);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = lineOfOpenQuote(text);
    throw refuse(line, 'A quote (") opens a cell and never closes it. Close it, or write it twice ("").');
  }
  const keyColumn = key === undefined ? -1 : names.indexOf(looseName(key));
  return { table: { columns, keyColumn, rows }, delimiter: header.delimiter, headerLine: header.line };
}

function firstOverlongLine(text: string): number | undefined {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    if (end - start > MAX_LINE_CHARACTERS) return line;
    start = end;
  }
  return undefined;
}

function readRows(
  text: string,
  options: Pick<Options, 'delimiter' | 'from_line' | 'to_line' | 'skip_records_with_error'>,
  check?: (row: TableRow, count: number) => void,
): TableRow[] {
  const rows: TableRow[] = [];
  parse(text, {
    ...options,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: options.delimiter !== '\t',
    // The parser builds an error, which is slow, for each row that is not as wide as the first.
    skip_empty_lines: true,
    on_record: (record: string[], { lines }) => {
      const row = { line: lines, cells: record.map(cleanCell) };
      if (!row.cells.some(Boolean)) return undefined;
      rows.push(row);
      check?.(row, rows.length);
      return undefined;
    },
  });
  return rows;
}

function cleanCell(cell: string): string {
  return (
    cell
      // Fixed-width exports pad with NUL.
      .replace(/[\0\u200b\ufeff]/g, '')
      .trim()
      // `="00123"` is how exports keep leading zeros; plain quotes remain where a blank followed them.
      .replace(/^=?"([^"]*)"$/, '$1')
      .trim()
      .normalize('NFC')
  );
}

function lineOfOpenQuote(text: string): number {
  return text.split('\n').findLastIndex((line) => line.split('"').length % 2 === 0) + 1;
}

/** Whether two rows say different things. A short row ends in blanks. */
export function differ(a: TableRow, b: TableRow): boolean {
  const [longer, shorter] = a.cells.length >= b.cells.length ? [a, b] : [b, a];
  return longer.cells.some((cell, at) => cell !== (shorter.cells[at] ?? ''));
}

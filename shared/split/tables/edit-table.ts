import { isUtf8 } from 'node:buffer';
import { UsageError } from '../../base/faults/usage-error.ts';
import { suggestion } from '../../base/text/closest.ts';
import { decodeSavedText } from '../../base/text/decode-saved-text.ts';
import { looseName } from '../../base/text/loose-name.ts';
import { type ParsedTable, parseTableFile, type TableRow } from './parse-table.ts';

/** With `line`, it changes that row. With `key`, that row or a new one. With neither, it adds a row. */
export interface RowEdit {
  readonly line?: number | undefined;
  readonly key?: string | undefined;
  /** By column. Other cells stay as they are. */
  readonly cells?: Readonly<Record<string, string>> | undefined;
  readonly remove?: boolean | undefined;
  /** A new row goes above the row on this line. Default: last. */
  readonly before?: number | undefined;
}

const FORMULA = /^[=@]|^[+-].*[^\d\s.,()/-]/s;
const BYTE_ORDER_MARK = '\ufeff';

/** The file with these rows changed. Other lines stay as they are, so that a diff shows only the change. */
export function editTable(
  content: Uint8Array,
  shownAs: string,
  key: string | undefined,
  edits: readonly RowEdit[],
): Uint8Array {
  const { table, delimiter, headerLine } = parseTableFile(content, shownAs, key);
  const lines = decodeSavedText(content).replace(/\n$/, '').split('\n');
  /** What each line becomes. */
  const written = lines.map((line) => [line]);
  const above = new Map<number, string[]>();
  const startOf = (row: TableRow): number => {
    let start = table.rows[table.rows.indexOf(row) - 1]?.line ?? headerLine;
    while (/^[\s,;|]*$/.test(lines[start] ?? '.')) start++;
    return start;
  };
  const seen = new Set<unknown>();

  for (const edit of edits) {
    const row = findRow(table, edit);
    if (seen.has(row ?? edit.key ?? edit))
      throw new UsageError('Two edits are for the same row. Make them one.');
    seen.add(row ?? edit.key ?? edit);
    const [from, to] = row ? [startOf(row), row.line] : [0, 0];
    written.fill([], from, to);
    if (edit.remove) continue;
    const old = lines.slice(from, to).join('\n');
    const line = cellsOf(table, row, edit)
      .map((cell) => writeCell(cell, old))
      .join(delimiter);
    if (row) written[from] = [line];
    else {
      const at = edit.before === undefined ? lines.length : startOf(rowOn(table, edit.before));
      above.set(at, [...(above.get(at) ?? []), line]);
    }
  }
  return savedLike(
    content,
    [...written, []].flatMap((own, at) => [...(above.get(at) ?? []), ...own]),
  );
}

function rowOn({ rows }: ParsedTable, line: number): TableRow {
  const row = rows.find((one) => one.line === line);
  if (!row) throw new UsageError(`The table has no row on line ${line}.`);
  return row;
}

function findRow(table: ParsedTable, { line, key, remove }: RowEdit): TableRow | undefined {
  if (line !== undefined) return rowOn(table, line);
  if (key !== undefined && table.keyColumn < 0) throw new UsageError('This table has no key. Give "line".');
  const [row, another] =
    key === undefined ? [] : table.rows.filter(({ cells }) => cells[table.keyColumn] === key);
  if (another) throw new UsageError(`"${key}" is on lines ${row?.line} and ${another.line}. Give "line".`);
  if (!row && remove) throw new UsageError(key ? `No row has the key "${key}".` : 'Say which row to remove.');
  return row;
}

function cellsOf({ columns, keyColumn }: ParsedTable, row: TableRow | undefined, edit: RowEdit): string[] {
  const cells = columns.map((_, at) => row?.cells[at] ?? (at === keyColumn ? (edit.key ?? '') : ''));
  for (const [name, value] of Object.entries(edit.cells ?? {})) {
    const at = columns.findIndex((column) => column !== '' && looseName(column) === looseName(name));
    if (at < 0) throw new UsageError(`The table has no column "${name}". ${suggestion(name, columns)}`);
    cells[at] = value.trim().replace(/\r\n?/g, '\n');
  }
  if (cells[keyColumn] === '') throw new UsageError(`A row needs its "${columns[keyColumn]}".`);
  if (!cells.some(Boolean)) throw new UsageError('A row cannot be blank. Remove it instead.');
  return cells;
}

/** `="..."` is text to a spreadsheet, and reads back as what is within. */
function writeCell(cell: string, oldRow: string): string {
  const isWrapped = FORMULA.test(cell) || oldRow.replaceAll('""', '"').includes(`="${cell}"`);
  if (isWrapped && cell.includes('"'))
    throw new UsageError(`A spreadsheet would take ${cell} for a formula. Leave out its quotes.`);
  const text = isWrapped ? `="${cell}"` : cell;
  return /[",;|\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Always UTF-8. Excel knows that only by the mark, so a file in another encoding gains one. */
function savedLike(original: Uint8Array, lines: readonly string[]): Uint8Array {
  const was = Buffer.from(original).toString();
  const mark = was.startsWith(BYTE_ORDER_MARK) || !isUtf8(original) ? BYTE_ORDER_MARK : '';
  const end = was.includes('\r') ? '\r\n' : '\n';
  return Buffer.from(mark + lines.join(end) + end);
}

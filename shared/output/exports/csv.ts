import { encodeText, type TextFileSettings } from './encode-text.ts';
import type { Cell, Table } from './table.ts';

export interface CsvSettings extends TextFileSettings {
  readonly delimiter?: string | undefined;
  readonly decimalMark?: '.' | ',' | undefined;
  readonly header?: boolean | undefined;
  readonly quoteText?: boolean | undefined;
}

/** What a spreadsheet would run. A plain signed number is no formula. */
const FORMULA = /^\s*(?:[=@＝＠＋－]|[-+](?![\d.,]*$))|^[\t\r]/;

export function writeCsv({ columns, batches }: Table, settings: CsvSettings = {}): AsyncIterable<Uint8Array> {
  const { delimiter = ',', decimalMark = '.', header = true, quoteText = false, lineEnd = 'crlf' } = settings;
  const field = (cell: Cell): string => {
    if (!cell) return '';
    const isText = cell.type === 'text';
    let text = cell.type === 'number' ? cell.text.replace('.', decimalMark) : cell.text;
    if (isText && FORMULA.test(text)) text = `'${text}`;
    // Excel may split at another delimiter than ours, and so start a cell in the middle of this one.
    const quoted = text.includes(delimiter) || (isText && (quoteText || /[",;\t\r\n]/.test(text)));
    return quoted ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const record = (cells: readonly Cell[]): string => `${cells.map(field).join(delimiter)}\n`;
  async function* pieces(): AsyncIterable<string> {
    if (header) yield record(columns.map(({ title }) => ({ type: 'text', text: title })));
    for await (const rows of batches) yield rows.map(record).join('');
  }
  return encodeText(pieces(), { ...settings, lineEnd });
}

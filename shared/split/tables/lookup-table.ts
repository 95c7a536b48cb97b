import type { ParsedTable, TableRow } from './parse-table.ts';

/** A table that can be asked for one key without being loaded whole. */
export interface LookupTable {
  readonly columns: readonly string[];
  readonly keyColumn: number;
  /** The rows whose key has the same `roughKey`. */
  rowsLike(key: string): Promise<readonly TableRow[]>;
  /** Only for a table without a key: its rows, in order. */
  allRows(): Promise<readonly TableRow[]>;
}

export function withoutLeadingZeros(key: string): string {
  return key.replace(/^0+(?=.)/, '');
}

/** Keys that differ only as a spreadsheet might have changed them are kept together, to explain a miss. */
export function roughKey(key: string): string {
  return withoutLeadingZeros(key).toUpperCase();
}

export function rowsByRoughKey({ rows, keyColumn }: ParsedTable): Map<string, TableRow[]> {
  const index = new Map<string, TableRow[]>();
  for (const row of rows) {
    const key = roughKey(row.cells[keyColumn] ?? '');
    const alike = index.get(key);
    if (alike) alike.push(row);
    else if (key !== '') index.set(key, [row]);
  }
  return index;
}

export function tableInMemory(table: ParsedTable): LookupTable {
  let index: Map<string, TableRow[]> | undefined;
  return {
    columns: table.columns,
    keyColumn: table.keyColumn,
    allRows: async () => table.rows,
    async rowsLike(key) {
      index ??= rowsByRoughKey(table);
      return index.get(roughKey(key)) ?? [];
    },
  };
}

/** A number as exact decimal digits, a date as `2024-01-31`, text, or nothing. */
export type Cell = { readonly type: 'number' | 'date' | 'text'; readonly text: string } | undefined;

export interface TableColumn {
  /** For JSON and XML. */
  readonly name: string;
  /** For people. */
  readonly title: string;
  /** In characters. */
  readonly width: number;
}

/** Rows drawn from a report, as every table format takes them. */
export interface Table {
  readonly name: string;
  readonly columns: readonly TableColumn[];
  /** A page's rows at a time. */
  readonly batches: AsyncIterable<readonly (readonly Cell[])[]>;
}

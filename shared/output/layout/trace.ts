import type { Box } from '../../page/drawing/sheet.ts';

/** Where an element is written. */
export interface Origin {
  /** The name within the config folder. */
  readonly file: string;
  /** The keys and indexes that lead to it in that file. */
  readonly path: readonly (string | number)[];
  /** `file:line:column`, as messages show it. */
  readonly position: string;
}

/** One run of one element. An element in a loop has one for each row. */
export interface TraceEntry {
  readonly origin: Origin;
  readonly kind: string;
  /** Around all that it drew, on the sheet. Absent if it drew nothing. */
  readonly box?: Box;
  /** What it drew or set, or why it was left out. */
  readonly note?: string;
}

import type { Values } from '../../base/templates/template.ts';
import type { Sheet } from '../../page/drawing/sheet.ts';
import type { Page } from '../../page/model/page.ts';
import type { TraceEntry } from './trace.ts';

export interface LayoutInput {
  /** The document's own pages, and no others. Each call reads them anew. */
  pages(): AsyncIterable<Page>;
  readonly pageCount: number;
  /** Its place among the job's documents, from 1. */
  readonly number: number;
  readonly documentCount: number;
  readonly values: Values;
  /** Ask a design to say, with each sheet, what each of its elements did. */
  readonly trace?: boolean;
  warn(message: string): void;
}

export interface TracedSheet extends Sheet {
  /** In the order in which the elements ran; one that holds others comes before them. */
  readonly trace?: readonly TraceEntry[];
}

/** From a document to what is drawn. It may throw `Hold`. */
export type Layout = (document: LayoutInput) => AsyncIterable<TracedSheet>;

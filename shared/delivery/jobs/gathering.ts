import type { MarkedValue } from '../../split/lookups/marked-value.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';

// Groups and bundles work alike. A document's delivery waits as a member of a scope: its own job, or a named
// bundle. Closing the scope starts a new job, which takes over the members and sends each set as one document.

export const jobScope = (job: string): string => `job:${job}`;
export const bundleScope = (name: string): string => `bundle:${name}`;

export interface Membership {
  readonly scope: string;
  /** Members with the same `set` go out together. It is a digest of their `GroupingKey`, among other things. */
  readonly set: string;
  /** What to call the set. */
  readonly label: string;
  readonly sort: readonly SortValue[];
  /** Which of the delivery's routes it took. */
  readonly route: number;
  readonly sheets: number;
  /** What its destination was worked out from: the version of the tables, or the address that a person gave. */
  readonly tables: string;
  readonly address?: string | undefined;
  /** A delivery of its document was readdressed, so a lookup may find nothing for it. */
  readonly mayLackRows?: boolean | undefined;
}

export interface Closing {
  readonly scope: string;
  /** Members that joined later wait for the next closing. */
  readonly cutOff: string;
}

/** A member, as a part of the document that it goes out in. */
export interface Part {
  readonly job: string;
  /** Its positions are those among the closing job's pages. */
  readonly cut: CutDocument;
  readonly delivery: string;
  readonly route: number;
  readonly sheets: number;
  readonly versions: { readonly rules: string; readonly tables: string };
  readonly address?: string | undefined;
  readonly mayLackRows?: boolean | undefined;
}

export interface GatheredDocument extends CutDocument {
  readonly parts: readonly Part[];
  readonly volume?: number | undefined;
}

export interface SortValue extends MarkedValue {
  readonly descending: boolean;
}

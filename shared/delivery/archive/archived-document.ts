import type { Audited } from '../../ports/audit-trail.ts';
import type { DeliveryRef } from '../receipts/send-tags.ts';

/** By name. Numbers are plain decimals and dates are `2027-03-31`. A blank key is absent. */
export type Keys = Readonly<Record<string, string>>;

export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

export interface TextSummary {
  readonly pages: number;
  readonly lines: number;
  /** Where the text's list of chunks is. The text ends with it. */
  readonly directory: ByteRange;
  readonly sha256: string;
}

export interface LegalHold {
  readonly reason: string;
  readonly by?: string | undefined;
  readonly at: string;
}

export interface ArchivedDocument extends Audited {
  readonly id: string;
  readonly type: string;
  readonly keys: Keys;
  /** A file name. It is a user's text, never a path. */
  readonly name: string;
  readonly description?: string | undefined;
  readonly contentType: string;
  readonly size: number;
  readonly sha256: string;
  /** Orders searches, and starts the retention period. */
  readonly storedAt: string;
  /** Absent where no text could be read. */
  readonly text?: TextSummary | undefined;
  /** The delivery that archived it. Absent for an upload. */
  readonly source?: DeliveryRef | undefined;
  /** Whatever else its maker knows, such as a job log's steps. It is not searched. */
  readonly details?: unknown;
  /** From 1. */
  readonly version: number;
  readonly supersedes?: readonly string[] | undefined;
  readonly supersededBy?: string | undefined;
  readonly hold?: LegalHold | undefined;
  /** Its removal has begun. Only the sweep still sees it. */
  readonly removing?: boolean | undefined;
}

export const DOCUMENT_ID = /^[0-9a-f]{24}$/;

/** Sorts as time does, and is never the same for two documents. */
export const positionOf = ({ storedAt, id }: ArchivedDocument): string => `${storedAt}#${id}`;
export const idAt = (position: string): string => position.slice(position.indexOf('#') + 1);

/** Safe for any name that a user may type, such as `constructor`. */
export function own<Value>(
  values: Readonly<Record<string, Value>> | undefined,
  name: string,
): Value | undefined {
  return values && Object.hasOwn(values, name) ? values[name] : undefined;
}

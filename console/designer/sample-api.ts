import { path, request } from '../api/request.ts';
import type { SampleFile, Workspace } from './workspace.ts';
import type { Path } from './yaml/edit-yaml.ts';

/** In points, from the top left corner of the sheet. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

interface DrawnElement {
  /** The path ends in the element's kind. */
  readonly origin: { readonly file: string; readonly path: Path };
  readonly kind: string;
  readonly box?: Box;
  readonly note?: string;
}

export interface Sheet {
  readonly number: number;
  readonly count: number;
  readonly width: number;
  readonly height: number;
  readonly pdf: string;
  readonly elements: readonly DrawnElement[];
}

export interface Preview {
  readonly page: number;
  readonly pageCount: number;
  readonly lines: readonly string[];
  readonly fields: Readonly<Record<string, string>>;
  /** The page has a look of its own, which a copy keeps unless it is given a size. */
  readonly isComposed: boolean;
  readonly isExact: boolean;
  readonly key?: string;
  readonly held?: string;
  readonly deliveries: readonly { name: string; channel: string; destination?: string; omitted?: string }[];
  readonly warnings: readonly string[];
  readonly sheet?: Sheet;
}

export interface CutDocument {
  readonly key: string;
  readonly pages: readonly (readonly [first: number, last: number])[];
  readonly held?: boolean;
}

/** Asks about a sample, under the unpublished edits. */
export function askSample<Answer>(
  { version: basedOn, files }: Workspace,
  { id, name }: SampleFile,
  what: 'match' | 'draft' | 'preview' | 'cuts' | 'values',
  more: object = {},
  signal?: AbortSignal,
): Promise<Answer> {
  return request('POST', path`/samples/${id}/${what}`, { body: { basedOn, files, name, ...more }, signal });
}

import { ORIGINALS, OUTPUTS, WORK } from '../../ports/object-keys.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import type { GatheredDocument } from './gathering.ts';
import type { JobRecord } from './job-record.ts';

type JobRound = Pick<JobRecord, 'id' | 'round'>;

/** What the split stage tells the render stage about one batch. */
export interface BatchManifest {
  /** The stored sequence of pages that the documents' positions refer to. */
  readonly sequence: PageSequence;
  readonly documents: readonly (CutDocument | GatheredDocument)[];
}

export type PageSequence = 'pages' | 'rearranged';

export const originalKey = (job: string): string => ORIGINALS + job;

export const pagesPrefix = ({ id, round }: JobRound, sequence: PageSequence): string =>
  `${WORK}${id}/${round}/${sequence}/`;

export const manifestKey = ({ id, round }: JobRound, batch: number): string =>
  `${WORK}${id}/${round}/batches/${batch}.json`;

export const outputKey = (job: string, name: string): string => `${OUTPUTS}${job}/${name}`;

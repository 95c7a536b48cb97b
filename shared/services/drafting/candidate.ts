import { Place } from '../../base/settings/place.ts';
import type { Page } from '../../page/model/page.ts';
import { compileField, type FieldSettings } from '../../split/fields/field.ts';

/** A place that might be a field. */
export interface Proposal {
  /** Empty for a value that stands alone. */
  readonly label: string;
  /** As they will be written, so that they hold no spans. */
  readonly settings: Omit<FieldSettings, 'lines' | 'columns'>;
  /** One page holds it several times over, as it would a column of details. */
  readonly isRepeated?: boolean;
}

export interface Candidate extends Proposal {
  /** One for each page of the sample; empty where the page has none. */
  readonly values: readonly string[];
}

/** Reads with the pipeline's own field reader, so that what is judged is what will run. */
export function tryOut(proposal: Proposal, pages: readonly Page[]): Candidate {
  const { read } = compileField('candidate', proposal.settings, new Place(() => 'draft'));
  return { ...proposal, values: pages.map(read) };
}

/** The pages on which the value differs from the last one seen, from 0. */
export function changesIn(values: readonly string[]): number[] {
  let last = '';
  return values.flatMap((value, at) => {
    if (value === '' || value === last) return [];
    last = value;
    return [at];
  });
}

export const filledIn = ({ values }: Candidate): string[] => values.filter(Boolean);

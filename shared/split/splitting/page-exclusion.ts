import { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import { ordinalSchema, spanSchema } from '../../base/settings/value-schemas.ts';
import type { Page } from '../../page/model/page.ts';
import type { Field } from '../fields/field.ts';
import { compilePageCondition, pageConditionSchema } from './page-condition.ts';

export const exclusionSchema = z
  .strictObject({
    first: ordinalSchema.optional().describe('This many pages at the start.'),
    last: ordinalSchema.optional().describe('This many pages at the end.'),
    pages: spanSchema.optional().describe('These pages, such as 3 or 3-5.'),
    when: pageConditionSchema.optional().describe('Each page for which this holds.'),
    count: ordinalSchema.optional().describe('With "when": this many pages, counting the one that matched.'),
    of: z
      .enum(['spool', 'document'])
      .default('spool')
      .describe('spool: before splitting. document: within each document, after its fields are read.'),
  })
  .refine(
    ({ first, last, pages, when }) => [first, last, pages, when].filter(Boolean).length === 1,
    'Give one of "first", "last", "pages" and "when".',
  );

export type ExclusionSettings = z.output<typeof exclusionSchema>;

/** Starts on a run of `total` pages. The result is asked about each page in turn: is it left out? */
export type Exclusion = (total: number) => (page: Page) => boolean;

/** Nothing, when no entry is about this scope. */
export function compileExclusion(
  entries: readonly ExclusionSettings[],
  scope: ExclusionSettings['of'],
  fields: readonly Field[],
  place: Place,
): Exclusion | undefined {
  const rules = entries.flatMap((entry, index) =>
    entry.of === scope
      ? [{ ...entry, holds: entry.when && compilePageCondition(entry.when, fields, place.at(index, 'when')) }]
      : [],
  );
  if (rules.length === 0) return undefined;
  return (total) => {
    let number = 0;
    let droppedThrough = 0;
    return (page) => {
      number++;
      for (const { first = 0, last = 0, pages, holds, count = 1 } of rules) {
        const byPlace =
          number <= first ||
          number > total - last ||
          (pages && number >= pages.first && number <= pages.last);
        if (byPlace) droppedThrough = Math.max(droppedThrough, number);
        else if (holds?.(page)) droppedThrough = Math.max(droppedThrough, number + count - 1);
      }
      return number <= droppedThrough;
    };
  };
}

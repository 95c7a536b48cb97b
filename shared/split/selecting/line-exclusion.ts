import { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import { EVERYTHING, ordinalSchema, spanSchema, textSchema } from '../../base/settings/value-schemas.ts';
import type { Page } from '../../page/model/page.ts';
import { seekPattern, seekText, sightings } from './text-search.ts';

export const lineExclusionSchema = z
  .strictObject({
    lines: spanSchema.optional().describe('These lines. With "contains" or "pattern": the lines to search.'),
    contains: textSchema.optional().describe('Each line that holds this text.'),
    pattern: z
      .string()
      .min(1)
      .optional()
      .describe('Each line in which this regular expression (RE2) is found.'),
    count: ordinalSchema.optional().describe('This many lines, counting the one that matched.'),
    pages: spanSchema.optional().describe('Only on these pages of each document.'),
  })
  .refine(
    ({ lines, contains, pattern }) => lines || contains || pattern,
    'Give "lines", or a "contains" or "pattern" that is not empty.',
  );

export type LineExclusionSettings = z.output<typeof lineExclusionSchema>;

/** Blanks lines of a document's page; the other lines keep their places. */
export type LineExclusion = (page: Page, numberInDocument: number) => Page;

export function compileLineExclusion(entries: readonly LineExclusionSettings[], place: Place): LineExclusion {
  const rules = entries.map(
    ({ contains, pattern, lines = EVERYTHING, pages = EVERYTHING, count = 1 }, index) => {
      const seek = pattern ? seekPattern(pattern, place.at(index, 'pattern')) : seekText(contains ?? '');
      return { seek, lines, pages, count, columns: contains || pattern ? EVERYTHING : { first: 1, last: 1 } };
    },
  );
  return (page, number) => {
    const blanked = new Set<number>();
    for (const { seek, lines, pages, count, columns } of rules) {
      if (number < pages.first || number > pages.last) continue;
      for (const { line } of sightings(page, seek, lines, columns)) {
        for (let at = line; at < line + count && at <= page.lines.length; at++) blanked.add(at);
      }
    }
    if (blanked.size === 0) return page;
    const stays = ({ line }: { readonly line: number }): boolean => !blanked.has(line);
    // Only what goes by line is carried over: any other form of the page would still hold the text.
    return {
      lines: page.lines.map((text, index) => (blanked.has(index + 1) ? '' : text)),
      form: page.form,
      composition: page.composition && {
        ...page.composition,
        marks: page.composition.marks.filter((mark) => mark.kind !== 'text' || stays(mark)),
      },
      resources: page.resources,
      tags: page.tags,
      groups: page.groups,
      carriage: page.carriage && {
        ...page.carriage,
        records: page.carriage.records.map((one) => (stays(one) ? one : { ...one, text: '' })),
      },
      styles: page.styles?.filter(stays),
      overstrikes: page.overstrikes?.filter(stays),
    };
  };
}

import { z } from 'zod';
import { type Attributes, attributeName, KNOWN_ATTRIBUTES } from '../../base/settings/attributes.ts';
import type { Place } from '../../base/settings/place.ts';
import { oneOrMany, type Span, spanSchema, textSchema } from '../../base/settings/value-schemas.ts';
import { wildcard } from '../../base/text/wildcard.ts';
import type { Page } from '../../page/model/page.ts';
import { jobLogKind } from '../job-logs/boundaries.ts';
import { compileTextTest, textTestSchema } from './text-test.ts';

const criterionSchema = oneOrMany(textSchema)
  .optional()
  .describe('A value, or a list of which one must fit. * is any text and ? any character; case is ignored.');

const knownCriteria = Object.fromEntries(KNOWN_ATTRIBUTES.map((name) => [name, criterionSchema])) as Record<
  (typeof KNOWN_ATTRIBUTES)[number],
  typeof criterionSchema
>;

export const matchSchema = z.strictObject({
  text: oneOrMany(textTestSchema).optional().describe('Text that the first page must hold; of a list, all.'),
  ...knownCriteria,
  format: criterionSchema,
  pages: spanSchema.optional().describe('How many pages the spool has, such as 1-100 or 101-.'),
  kilobytes: spanSchema.optional().describe("The spool's size, rounded up, such as 1-5000."),
  attributes: z.record(z.string(), criterionSchema).optional().describe('Attributes of your own.'),
});

export type MatchSettings = z.output<typeof matchSchema>;

/** Each test answers with why the spool does not fit, or with nothing if it does. */
export interface ReportMatch {
  attributeMismatch(attributes: Attributes, bytes?: number): string | undefined;
  /** Absent when the report does not ask, since counting takes a pass over the spool. */
  readonly pageCountMismatch?: (count: number) => string | undefined;
  /** Absent when the report does not look at the first page. */
  readonly pageMismatch?: (firstPage: Page, format: string) => string | undefined;
}

export function compileMatch(settings: MatchSettings, place: Place, jobLogsOnly = false): ReportMatch {
  const { text, format, pages, kilobytes, attributes: own, ...known } = settings;
  const criteria = Object.entries({ ...known, ...own }).flatMap(([name, patterns]) =>
    patterns
      ? [{ name: attributeName(name), patterns, tests: patterns.map((pattern) => wildcard(pattern)) }]
      : [],
  );
  const textTests = text?.map((test, index) => compileTextTest(test, place.at('text', index)));
  return {
    pageCountMismatch: pages && ((count) => outside(pages, count, 'pages')),
    attributeMismatch(attributes, bytes = 0) {
      const wrongSize = kilobytes && outside(kilobytes, Math.ceil(bytes / 1024), 'kilobytes');
      if (wrongSize) return wrongSize;
      const failed = criteria.find(({ name, tests }) => !tests.some((fits) => fits(attributes[name] ?? '')));
      return (
        failed &&
        `${failed.name} is "${attributes[failed.name] ?? ''}", not "${failed.patterns.join('" or "')}"`
      );
    },
    pageMismatch:
      (textTests || format || jobLogsOnly || undefined) &&
      ((page, found) => {
        if (format && !format.some((wanted) => wildcard(wanted)(found))) return `the format is ${found}`;
        if (jobLogsOnly && !jobLogKind(page)) return 'page 1 does not begin a job log';
        const failed = textTests?.find((test) => !test.holds(page));
        return failed && `page 1 does not hold ${failed.wanted}`;
      }),
  };
}

function outside({ first, last }: Span, count: number, unit: string): string | undefined {
  return count < first || count > last ? `the spool has ${count} ${unit}` : undefined;
}

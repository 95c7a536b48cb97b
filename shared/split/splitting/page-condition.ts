import { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import { oneOrMany, textSchema } from '../../base/settings/value-schemas.ts';
import type { Page } from '../../page/model/page.ts';
import { type Field, fieldNamed } from '../fields/field.ts';
import { compileComparison } from '../selecting/comparison.ts';
import { compileTextTest, type TextTestSettings, textTestShape } from '../selecting/text-test.ts';

export interface PageConditionSettings extends TextTestSettings {
  readonly field?: string | undefined;
  readonly is?: readonly string[] | undefined;
  readonly all?: readonly PageConditionSettings[] | undefined;
  readonly any?: readonly PageConditionSettings[] | undefined;
  readonly not?: PageConditionSettings | undefined;
}

/** One language for filters, markers and exclusions. Plain text means "the page contains this". */
export const pageConditionSchema: z.ZodType<PageConditionSettings> = z.lazy(() =>
  z.union([
    textSchema.pipe(z.string().min(1)).transform((contains) => ({ contains })),
    z.strictObject({
      ...textTestShape,
      field: z
        .string()
        .optional()
        .describe('A field of the report, read on this page. Without "is": not blank.'),
      is: oneOrMany(textSchema)
        .optional()
        .describe('Its whole value, or a comparison such as ">= 500"; of a list, any.'),
      all: z.array(pageConditionSchema).min(1).optional().describe('All of these must hold.'),
      any: z.array(pageConditionSchema).min(1).optional().describe('One of these must hold.'),
      not: pageConditionSchema.optional().describe('This must not hold.'),
    }),
  ]),
);

export type PageCondition = (page: Page) => boolean;

/** Where several kinds of test stand side by side, all must hold. */
export function compilePageCondition(
  settings: PageConditionSettings,
  fields: readonly Field[],
  place: Place,
): PageCondition {
  const { contains, pattern, field, is, all, any, not } = settings;
  const each = (key: string, list: readonly PageConditionSettings[]): PageCondition[] =>
    list.map((one, index) => compilePageCondition(one, fields, place.at(key, index)));
  const tests = all ? each('all', all) : [];

  if (contains && pattern) throw place.at('pattern').error('Give "contains" or "pattern", not both.');
  if (contains || pattern) tests.push(compileTextTest(settings, place).holds);
  else if (settings.lines || settings.columns)
    throw place.error('"lines" and "columns" go with "contains" or "pattern".');
  if (field !== undefined) {
    const { read, decimalMark } = fieldNamed(fields, field, place.at('field'));
    const comparisons = is?.map((written) => compileComparison(written, decimalMark)) ?? [
      (value: string): boolean => value !== '',
    ];
    tests.push((page) => comparisons.some((fits) => fits(read(page))));
  } else if (is) throw place.at('is').error('"is" needs a "field" to compare.');
  if (any) {
    const choices = each('any', any);
    tests.push((page) => choices.some((holds) => holds(page)));
  }
  if (not) {
    const holds = compilePageCondition(not, fields, place.at('not'));
    tests.push((page) => !holds(page));
  }
  if (tests.length === 0) throw place.error('Give a test: contains, pattern, field, all, any or not.');
  return (page) => tests.every((holds) => holds(page));
}

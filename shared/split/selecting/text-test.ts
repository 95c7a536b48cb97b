import { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import { EVERYTHING, spanSchema, textSchema } from '../../base/settings/value-schemas.ts';
import { withoutFillers } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';
import { seekPattern, seekText, sightings } from './text-search.ts';

export const textTestShape = {
  contains: textSchema.optional().describe('Text to find; case matters.'),
  pattern: z.string().min(1).optional().describe('A regular expression (RE2) to find within one line.'),
  lines: spanSchema.optional().describe('The lines to search, such as 1-3. Default: all.'),
  columns: spanSchema.optional().describe('The columns in which the text may start. Default: all.'),
};

const placedSchema = z
  .strictObject(textTestShape)
  .refine((test) => !test.contains !== !test.pattern, 'Give either "contains" or "pattern".');

export type TextTestSettings = z.output<typeof placedSchema>;

export const textTestSchema = z.union([
  textSchema.pipe(z.string().min(1)).transform((contains): TextTestSettings => ({ contains })),
  placedSchema,
]);

export interface TextTest {
  /** What is sought, for messages. */
  readonly wanted: string;
  holds(page: Page): boolean;
}

export function compileTextTest(settings: TextTestSettings, place: Place): TextTest {
  const { contains = '', pattern, lines = EVERYTHING, columns = EVERYTHING } = settings;
  const seek = pattern === undefined ? seekText(contains) : seekPattern(pattern, place.at('pattern'));
  const literal = contains.normalize('NFC');
  const mayHold = (page: Page): boolean => settings.lines !== undefined || wholeText(page).includes(literal);
  const where = settings.lines || settings.columns ? ' at the given place' : '';
  return {
    wanted: `"${pattern ?? contains}"${where}`,
    holds: (page) => mayHold(page) && !sightings(page, seek, lines, columns).next().done,
  };
}

let joined: { readonly page: Page; readonly text: string } | undefined;

/** Thousands of tests may ask about one page, and one search of it all rules most of them out. */
function wholeText(page: Page): string {
  if (joined?.page !== page) joined = { page, text: withoutFillers(page.lines.join('\n')) };
  return joined.text;
}

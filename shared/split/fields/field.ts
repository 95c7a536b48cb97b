import { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import {
  EVERYTHING,
  ordinalSchema,
  type Span,
  spanSchema,
  textSchema,
} from '../../base/settings/value-schemas.ts';
import { suggestion } from '../../base/text/closest.ts';
import type { DecimalMark } from '../../base/values/host-number.ts';
import { compileXmlPath } from '../../input/xml/xml-path.ts';
import { textAt } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';
import { type Sighting, seekPattern, seekText, sightings } from '../selecting/text-search.ts';
import { type Repeat, repeatsOfFixed } from './repeated-label.ts';

const MAX_FIELD_LENGTH = 1024;

export const fieldSchema = z.strictObject({
  line: ordinalSchema.optional().describe('The line, from 1. With "after" or "pattern": the line to search.'),
  column: ordinalSchema.optional().describe('The first column. With "after" or "pattern": where it starts.'),
  length: ordinalSchema
    .refine((length) => length <= MAX_FIELD_LENGTH, `A field has at most ${MAX_FIELD_LENGTH} characters.`)
    .optional()
    .describe('The number of columns.'),
  after: textSchema.optional().describe('A label. The value is the next text, up to two blanks in a row.'),
  pattern: z.string().min(1).optional().describe('A regular expression (RE2). The value is its first group.'),
  path: z.string().min(1).optional().describe('XML: a path from the document element, such as customer/@id.'),
  tag: textSchema
    .optional()
    .describe('AFP: the index tag (TLE) of this name, on the page or its page groups.'),
  group: z
    .enum(['name', 'number'])
    .optional()
    .describe("AFP: the page group's name, or its place among the spool's groups, which never repeats."),
  level: ordinalSchema.optional().describe('With "group": 1 is the outermost group. Default: the innermost.'),
  lines: spanSchema.optional().describe('The lines to search, such as 1-10.'),
  columns: spanSchema.optional().describe('The columns in which the label or pattern may start.'),
  occurrence: ordinalSchema.optional().describe('Which sighting on the page, in reading order. Default 1.'),
  offset: z
    .strictObject({ lines: z.int().default(0), columns: z.int().default(0) })
    .optional()
    .describe("Where the value starts, counted from the label's first character. May be negative."),
  page: z
    .union([z.enum(['first', 'last']), z.int().min(1)])
    .optional()
    .describe("The document's page to read. Default: the first on which the field is not blank."),
  scope: z
    .enum(['document', 'job'])
    .optional()
    .describe('job: read from the pages of the whole spool, and the same in every document.'),
  total: z.boolean().optional().describe('Add up the numbers that the pages give, instead of taking one.'),
  required: z.boolean().optional().describe('Hold a document in which this field is blank.'),
});

export type FieldSettings = z.output<typeof fieldSchema>;

export interface Field {
  readonly name: string;
  readonly settings: FieldSettings;
  /** How the host writes numbers, where the configuration says. */
  readonly decimalMark: DecimalMark | undefined;
  /** Its name and position, for messages. */
  readonly description: string;
  /** It decides who gets a document, so all the document's pages must agree on it. */
  readonly addresses?: boolean | undefined;
  /** Trimmed; empty when the page does not have it. */
  read(page: Page): string;
  /** Where its label stands again, for a field that has one. */
  readonly repeats?: ((page: Page) => Iterable<Repeat>) | undefined;
}

export function compileField(
  name: string,
  settings: FieldSettings,
  place: Place,
  decimalMark?: DecimalMark,
): Field {
  const { where, read, repeats } = readerFor(settings, place);
  // Many filters may ask for one field of one page.
  let last: { readonly page: Page; readonly value: string } | undefined;
  return {
    name,
    settings,
    decimalMark,
    description: `field "${name}" (${where})`,
    repeats,
    read(page) {
      if (last?.page !== page) last = { page, value: read(page).trim().slice(0, MAX_FIELD_LENGTH) };
      return last.value;
    },
  };
}

export function fieldNamed(fields: readonly Field[], name: string, place: Place): Field {
  const field = fields.find((candidate) => candidate.name === name);
  if (field) return field;
  throw place.error(
    `This report has no field "${name}". ${suggestion(
      name,
      fields.map((known) => known.name),
    )}`,
  );
}

interface Reader extends Pick<Field, 'repeats'> {
  readonly where: string;
  read(page: Page): string;
}

function readerFor(settings: FieldSettings, place: Place): Reader {
  const { path, after, pattern, line, tag, group, level } = settings;
  if (tag !== undefined || group || level) return indexed(settings, place);
  if (path === undefined) return after || pattern ? sought(settings, place) : fixed(settings, place);
  if (after || pattern || line)
    throw place.at('path').error('"path" does not go with "line", "after" or "pattern".');
  return { where: `path ${path}`, read: compileXmlPath(path, place.at('path')).text };
}

function indexed(settings: FieldSettings, place: Place): Reader {
  const { tag, group, level, column = 1, length = MAX_FIELD_LENGTH, occurrence = 1 } = settings;
  if (level && !group) throw place.at('level').error('"level" goes with "group".');
  const source = group ? 'group' : 'tag';
  const stray = (['tag', 'line', 'after', 'pattern', 'path', 'lines', 'columns', 'offset'] as const).find(
    (key) => key !== source && settings[key] !== undefined,
  );
  if (stray) throw place.at(stray).error(`"${stray}" does not go with "${source}".`);
  const name = tag?.trim().toUpperCase();
  const whole = ({ tags, groups }: Page): string | number | undefined =>
    group
      ? groups?.at(level ? level - 1 : -1)?.[group]
      : tags?.filter((one) => one.name.toUpperCase() === name)[occurrence - 1]?.value;
  return {
    where: group ? `page group ${group}` : `tag ${tag}`,
    read: (page) => String(whole(page) ?? '').slice(column - 1, column - 1 + length),
  };
}

function fixed(settings: FieldSettings, place: Place): Reader {
  const { line, column = 1, length } = settings;
  const stray = (['lines', 'columns', 'occurrence', 'offset'] as const).find((key) => settings[key]);
  if (stray) {
    throw place
      .at(stray)
      .error(`"${stray}" goes with "after" or "pattern". A fixed field has line, column and length.`);
  }
  if (line === undefined)
    throw place.error('Say where the field is: give "line", "after", "pattern", "path" or "tag".');
  return {
    where: `line ${line}, columns ${column}-${length ? column + length - 1 : 'end'}`,
    read: (page) => textAt(page, line, column, length),
    repeats: (page) => repeatsOfFixed(page, line, column, length),
  };
}

function sought(settings: FieldSettings, place: Place): Reader {
  const { after, pattern, offset, length, occurrence = 1 } = settings;
  if (after && pattern) throw place.at('pattern').error('Give "after" or "pattern", not both.');
  const seek = pattern ? seekPattern(pattern, place.at('pattern')) : seekText(after ?? '');
  const lines = spanOf(settings.line) ?? settings.lines ?? EVERYTHING;
  const columns = spanOf(settings.column) ?? settings.columns ?? EVERYTHING;

  const valueAt = (page: Page, found: Sighting): string => {
    if (offset) {
      const text = textAt(page, found.line + offset.lines, found.column + offset.columns, length);
      return length ? text : untilGap(text);
    }
    if (pattern) return found.text.slice(0, length);
    const rest = textAt(page, found.line, found.end).trimStart();
    return length ? rest.slice(0, length) : untilGap(rest);
  };
  return {
    where: pattern ? `pattern ${pattern}` : `after "${after}"`,
    read(page) {
      let seen = 0;
      for (const found of sightings(page, seek, lines, columns)) {
        if (++seen === occurrence) return valueAt(page, found);
      }
      return '';
    },
    *repeats(page) {
      // Whoever picks a sighting knows that there are several.
      const [first] = settings.occurrence ? [] : sightings(page, seek, lines, columns);
      if (!first) return;
      for (const found of sightings(page, seek, EVERYTHING, { first: first.column, last: first.column }))
        yield { line: found.line, value: valueAt(page, found) };
    },
  };
}

function spanOf(only: number | undefined): Span | undefined {
  return only === undefined ? undefined : { first: only, last: only };
}

function untilGap(text: string): string {
  return text.trimStart().split('  ', 1)[0] ?? '';
}

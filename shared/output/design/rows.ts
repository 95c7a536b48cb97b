import { z } from 'zod';
import { Hold } from '../../base/faults/hold.ts';
import { EVERYTHING, nameSchema, spanSchema, textSchema } from '../../base/settings/value-schemas.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { suggestion } from '../../base/text/closest.ts';
import { countOf } from '../../base/text/count-of.ts';
import { compileXmlPath } from '../../input/xml/xml-path.ts';
import { textAt } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';
import { type Context, withNames } from './element.ts';
import { conditionSchema, optionalCondition } from './expressions.ts';

const MAX_ROWS = 100_000;
const BUILT_IN = ['text', 'line', 'number'];

export const rowsSchema = z.strictObject({
  lines: spanSchema.optional().describe('The lines of each page that may be rows, such as 12-50.'),
  path: z.string().min(1).optional().describe('For XML: the repeating element.'),
  fields: z
    .record(nameSchema, textSchema)
    .default({})
    .describe("A row's values, by name: columns such as 5-40, or for XML a path."),
  after: conditionSchema.optional().describe('On each page, rows start after the line for which this holds.'),
  until: conditionSchema.optional().describe('On each page, rows end before the line for which this holds.'),
  where: conditionSchema.optional().describe('Only lines for which this holds are rows.'),
  continues: conditionSchema.optional().describe('A line for which this holds is joined to the row above.'),
  repeat: z.array(nameSchema).default([]).describe('Fields that, when blank, take the value above.'),
  blanks: z.int().min(0).max(9).default(0).describe('The most blank lines in a row that are kept.'),
});
type RowsSettings = z.output<typeof rowsSchema>;

type Row = Record<string, string | number>;

export interface FoundRow {
  readonly row: Row;
  readonly page: Page;
  /** How many lines, or elements, of its page came before it. */
  readonly offset: number;
  readonly blank: boolean;
  lineCount: number;
}

export interface Rows {
  readonly names: readonly string[];
  /** The given vocabulary, with `row`. */
  readonly vocabulary: Vocabulary;
  /** `onPage` hears how many lines or elements of a page will be looked at. */
  read(pages: readonly Page[], values: Values, onPage?: (candidates: number) => void): FoundRow[];
}

export function compileRows(settings: RowsSettings, context: Context, outer: Vocabulary): Rows {
  const { place } = context;
  const fields = Object.keys(settings.fields);
  const names = [...new Set([...fields, ...BUILT_IN])];
  const vocabulary = withNames(outer, { row: names });
  const unknown = settings.repeat.find((name) => !fields.includes(name));
  if (unknown)
    throw place.at('repeat').error(`The rows have no field "${unknown}". ${suggestion(unknown, fields)}`);
  if (settings.path && settings.lines) throw place.at('path').error('Give "lines" or "path", not both.');
  const candidates = settings.path
    ? elementRows(settings.path, settings, context)
    : lineRows(settings, context);
  const test = (key: 'after' | 'until' | 'where' | 'continues', otherwise: boolean) =>
    optionalCondition(settings[key], otherwise, vocabulary, place.at(key));
  const [after, until] = [test('after', true), test('until', false)];
  const [where, continues] = [test('where', true), test('continues', false)];

  function read(pages: readonly Page[], values: Values, onPage?: (candidates: number) => void): FoundRow[] {
    const found: FoundRow[] = [];
    const scope: Record<string, unknown> = { ...values };
    let above: FoundRow | undefined;
    let count = 0;
    let blanks = 0;
    for (const page of pages) {
      let start = settings.after === undefined ? 0 : undefined;
      const all = candidates(page);
      onPage?.(all.length);
      for (const [index, { row, blank }] of all.entries()) {
        row.number ??= count + 1;
        scope.row = row;
        if (start === undefined) {
          if (after(scope)) start = index + 1;
          continue;
        }
        if (until(scope)) break;
        if (blank ? ++blanks > settings.blanks : !where(scope)) continue;
        if (!blank && above && continues(scope)) {
          for (const name of new Set([...fields, 'text']))
            if (row[name]) above.row[name] = `${above.row[name]}\n${row[name]}`.replace(/^\n/, '');
          above.lineCount++;
          continue;
        }
        const next = { row, page, offset: index - start, blank, lineCount: 1 };
        if (found.push(next) > MAX_ROWS) {
          throw new Hold(
            place.describe(
              `The document is past the limit of ${countOf(MAX_ROWS, 'row')}. Split the report.`,
            ),
            { code: 'limit-exceeded' },
          );
        }
        if (blank) continue;
        for (const name of settings.repeat) row[name] ||= above?.row[name] ?? '';
        [above, blanks] = [next, 0];
        count++;
      }
    }
    return found.slice(0, found.findLastIndex(({ blank }) => !blank) + 1);
  }
  return { names, vocabulary, read };
}

type Candidates = (page: Page) => { row: Row; blank: boolean }[];

function lineRows({ lines = EVERYTHING, fields }: RowsSettings, { place }: Context): Candidates {
  const spans = Object.entries(fields).map(([name, given]) => {
    const span = spanSchema.safeParse(given).data;
    if (span) return { name, ...span };
    throw place
      .at('fields', name)
      .error(`"${given}" is not a range of columns such as 5-40. For XML, give the rows a "path".`);
  });
  return (page) =>
    page.lines.slice(lines.first - 1, lines.last).map((cells, index) => {
      const line = lines.first + index;
      const row: Row = { text: textAt(page, line), line };
      for (const { name, first, last } of spans)
        row[name] = textAt(page, line, first, last - first + 1).trim();
      return { row, blank: cells === '' };
    });
}

function elementRows(path: string, { fields }: RowsSettings, { place }: Context): Candidates {
  const repeating = compileXmlPath(path, place.at('path'));
  const paths = Object.entries({ text: '.', ...fields }).map(
    ([name, given]) => [name, compileXmlPath(given, place.at('fields', name))] as const,
  );
  return (page) => {
    if (!page.tree)
      throw new Hold(place.at('path').describe('The spool is not XML. Give the rows "lines".'), {
        code: 'design-failed',
      });
    return repeating.nodes(page).map((node, index) => ({
      row: { line: index + 1, ...Object.fromEntries(paths.map(([name, each]) => [name, each.text(node)])) },
      blank: false,
    }));
  };
}

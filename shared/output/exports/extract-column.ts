import type { Place } from '../../base/settings/place.ts';
import { dialectOf } from '../../base/templates/dialect.ts';
import { compileTemplate, type Template } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { DATE_FORMAT_ADVICE, hostDateReader } from '../../base/values/host-date.ts';
import { readingsOf } from '../../base/values/host-number.ts';
import { textAt } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';
import { compileField } from '../../split/fields/field.ts';
import { compileTextTest, type TextTestSettings } from '../../split/selecting/text-test.ts';
import type { ColumnSettings } from './extract-settings.ts';
import type { Cell, TableColumn } from './table.ts';

export type LineTest = (page: Page, line: number) => boolean;

export interface ExtractColumn extends TableColumn {
  readonly settings: ColumnSettings;
  readonly type: 'text' | 'number' | 'date';
  /** For a heading field: whether this line sets it. */
  readonly isHeading: LineTest | undefined;
  readonly template: Template | undefined;
  read(page: Page, line: number): string;
  /** Text that is not of the column's type stays text. */
  cellOf(text: string): Cell;
}

const DEFAULT_WIDTH = 20;

/** Any of the tests, on one line of a page. */
export function compileLineTest(tests: readonly TextTestSettings[], place: Place): LineTest {
  const compiled = tests.map(({ lines, ...settings }) => ({ lines, test: compileTextTest(settings, place) }));
  return (page, line) =>
    compiled.some(
      ({ lines, test }) =>
        !(lines && (line < lines.first || line > lines.last)) && test.holds(alone(page, line)),
    );
}

function alone(page: Page, line: number): Page {
  return { lines: [page.lines[line - 1] ?? ''] };
}

export function compileColumn(
  name: string,
  settings: ColumnSettings,
  vocabulary: Vocabulary,
  place: Place,
): ExtractColumn {
  const { column, length, after, value, below = 0, format } = settings;
  const [kind, another] = (['line', 'after', 'heading', 'value', 'below'] as const).filter(
    (key) => key in settings,
  );
  if (another) throw place.at(another).error(`Give "${kind}" or "${another}", not both.`);
  if (column === undefined && after === undefined && value === undefined)
    throw place.error('Say where the text is: give "column" and "length", "after", or "value".');
  const type = settings.type ?? (format ? 'date' : settings.decimalMark ? 'number' : 'text');
  const labelled = after === undefined ? undefined : compileField(name, { after, length }, place);
  return {
    name,
    title: settings.title ?? name,
    width: length ?? DEFAULT_WIDTH,
    settings,
    type,
    isHeading: headingTest(settings, place),
    template: value === undefined ? undefined : compileTemplate(value, vocabulary, place.at('value')),
    read: (page, line) =>
      labelled?.read(alone(page, line)) ?? textAt(page, line + below, column, length).trim(),
    cellOf: cellMaker(type, settings, vocabulary, place),
  };
}

function headingTest({ line, after, heading }: ColumnSettings, place: Place): LineTest | undefined {
  if (line !== undefined) return (_page, at) => at === line;
  const test = heading ?? (after === undefined ? undefined : { contains: after });
  return test && compileLineTest([test], place.at('heading'));
}

function cellMaker(
  type: ExtractColumn['type'],
  settings: ColumnSettings,
  vocabulary: Vocabulary,
  place: Place,
): (text: string) => Cell {
  const asText = (text: string): Cell => (text === '' ? undefined : { type: 'text', text });
  if (type === 'text') return asText;
  const computed = settings.value !== undefined;
  if (type === 'number') {
    const mark = settings.decimalMark ?? (computed ? '.' : dialectOf(vocabulary).decimalMark);
    return (text) => {
      const [reading, rival] = readingsOf(text, mark);
      return reading && !rival ? { type, text: reading.value.toFixed(reading.decimals) } : asText(text);
    };
  }
  const readDate = hostDateReader(settings.format ?? (computed ? 'ISO' : ''), settings.pivot);
  if (!readDate)
    throw place.at('format').error(`Say how the date is printed, with "format". ${DATE_FORMAT_ADVICE}.`);
  return (text) => {
    const date = readDate(text);
    return date ? { type, text: date } : asText(date ?? text);
  };
}

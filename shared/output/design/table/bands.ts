import type { Values } from '../../../base/templates/template.ts';
import { suggestion } from '../../../base/text/closest.ts';
import { type Context, within, withNames } from '../element.ts';
import { optionalCondition } from '../expressions.ts';
import { type Band, type BandSource, compileBand, type PlacedCell } from './band.ts';
import { type BandSettings, type TableSettings, totalNames } from './table-settings.ts';

export interface Bands {
  rowFor(values: Values): Band;
  readonly heading?: Band;
  readonly groupHeading?: Band;
  readonly groupFooting?: Band;
  readonly carriedForward?: Band;
  readonly broughtForward?: Band;
  readonly trailer?: Band;
}

export function checkRowField(name: string, fields: readonly string[], { place }: Context): void {
  if (!fields.includes(name))
    throw place.error(`The rows have no field "${name}". ${suggestion(name, fields)}`);
}

export async function compileBands(
  table: TableSettings,
  fields: readonly string[],
  context: Context,
): Promise<Bands> {
  const totals = totalNames(table);
  const band = (settings: BandSettings | undefined, source: Omit<BandSource, 'table'>, ...path: string[]) =>
    settings && compileBand(settings, { ...source, table }, within(context, ...path));

  const headings: PlacedCell[] = [];
  const cells = table.columns.map(({ heading = '', field, value, width: _, ...style }, index): PlacedCell => {
    const own = within(context, 'columns', index);
    if (field && value !== undefined) throw own.place.at('value').error('Give "field" or "value", not both.');
    if (field) checkRowField(field, fields, within(own, 'field'));
    headings.push({ cell: { value: heading }, context: within(own, 'heading') });
    return { cell: { ...style, value: field ? `{{ row.${field} }}` : (value ?? '') }, context: own };
  });

  const ofRow = { table, cells, names: { row: fields, runningTotal: totals } };
  const row = await compileBand(table.row ?? {}, ofRow, within(context, 'row'));
  const variants = await Promise.all(
    table.variants.map(async (variant, index) => {
      const own = within(context, 'variants', index);
      const vocabulary = withNames(context.documentVocabulary, ofRow.names);
      const holds = optionalCondition(variant.when, true, vocabulary, own.place.at('when'));
      return { holds, band: await compileBand({ ...table.row, ...variant }, ofRow, own) };
    }),
  );
  const headed = table.heading || table.columns.some(({ heading }) => heading !== undefined);
  const ofGroup = {
    names: { row: fields, group: ['name', 'rows'], groupTotal: totals, runningTotal: totals },
  };
  const ofPage = { names: { runningTotal: totals, pageTotal: totals } };
  return {
    rowFor: (values) => variants.find(({ holds }) => holds(values))?.band ?? row,
    heading: await band(
      headed ? { bold: true, ...table.heading } : undefined,
      { names: {}, cells: headings },
      'heading',
    ),
    groupHeading: await band(table.group?.heading, ofGroup, 'group', 'heading'),
    groupFooting: await band(table.group?.footing, ofGroup, 'group', 'footing'),
    carriedForward: await band(table.carriedForward, ofPage, 'carriedForward'),
    broughtForward: await band(table.broughtForward, { names: { runningTotal: totals } }, 'broughtForward'),
    trailer: await band(table.trailer, ofPage, 'trailer'),
  };
}

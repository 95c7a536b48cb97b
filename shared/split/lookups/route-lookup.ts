import type { Place } from '../../base/settings/place.ts';
import { dialectOf } from '../../base/templates/dialect.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { suggestion } from '../../base/text/closest.ts';
import { looseName } from '../../base/text/loose-name.ts';
import { compileComparison } from '../selecting/comparison.ts';
import type { NamedTable } from '../tables/named-table.ts';
import { type Finder, Miss } from './finder.ts';
import { rowMaker } from './lookup-row.ts';
import { compileMarkedValue } from './marked-value.ts';

/** Finds the first row whose tests all hold. A blank cell tests nothing, so a row of blanks is the default. */
export async function compileRouteLookup(
  tableName: string,
  table: NamedTable,
  names: readonly string[],
  vocabulary: Vocabulary,
  place: Place,
): Promise<Finder> {
  const { file } = table.settings;
  const tested = names.map((name, index) => {
    const heading = name.split('.').at(-1) ?? name;
    const column = table.columns.findIndex((candidate) => looseName(candidate) === looseName(heading));
    if (column < 0)
      throw place
        .at(index)
        .error(`${file} has no column "${heading}". ${suggestion(heading, table.columns)}`);
    return { name, column, valueIn: compileMarkedValue(name, vocabulary, place.at(index)) };
  });
  const rowOf = rowMaker(table.columns);
  const routes = (await table.allRows()).map(({ cells }) => ({
    row: rowOf(cells),
    tests: tested.map(({ column }) =>
      compileComparison(cells[column] || '*', dialectOf(vocabulary).decimalMark),
    ),
  }));
  return {
    columns: table.columns.filter(Boolean),
    async find(values) {
      const given = tested.map(({ valueIn }) => valueIn(values));
      const route = routes.find(({ tests }) =>
        given.every(({ value, decimalMark }, index) => tests[index]?.(value, decimalMark)),
      );
      if (route) return route.row;
      const shown = tested.map(({ name }, index) => `${name} "${given[index]?.value}"`).join(', ');
      throw new Miss(
        `No row of ${file} fits ${shown}. Add one, or a last row with those cells blank; then release the job.`,
        { code: 'route-missing', details: { table: tableName, file } },
      );
    },
  };
}

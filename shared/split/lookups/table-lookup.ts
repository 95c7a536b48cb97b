import { Hold } from '../../base/faults/hold.ts';
import type { Place } from '../../base/settings/place.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { withoutLeadingZeros } from '../tables/lookup-table.ts';
import type { NamedTable } from '../tables/named-table.ts';
import { differ } from '../tables/parse-table.ts';
import { type Finder, Miss } from './finder.ts';
import { rowMaker } from './lookup-row.ts';
import { compileValueName } from './value-name.ts';

const ROUNDED_BY_SPREADSHEETS = /^\d{12,}$/;

/** Finds the one row whose key is the value named by `keyName`. */
export function compileTableLookup(
  tableName: string,
  table: NamedTable,
  keyName: string,
  vocabulary: Vocabulary,
  place: Place,
): Finder {
  const keyOf = compileValueName(keyName, vocabulary, place);
  const { file, ignoreLeadingZeros } = table.settings;
  const comparable = (key = ''): string => (ignoreLeadingZeros ? withoutLeadingZeros(key) : key);
  const rowOf = rowMaker(table.columns);
  return {
    columns: table.columns.filter(Boolean),
    async find(values) {
      const key = keyOf(values);
      if (key === '')
        throw new Miss(`"${keyName}" is blank, so nothing can be looked up in ${file}.`, {
          code: 'lookup-key-blank',
        });
      const alike = await table.rowsLike(key);
      const [row, ...others] = alike.filter(
        ({ cells }) => comparable(cells[table.keyColumn]) === comparable(key),
      );
      if (!row) {
        throw new Miss(
          `${file} has no row for ${keyName} "${key}". ${advice(key, alike[0]?.cells[table.keyColumn], tableName)}`,
          {
            code: alike.length > 0 ? 'row-unclear' : 'row-missing',
            details: { table: tableName, file, key },
          },
        );
      }
      const rival = others.find((other) => differ(row, other));
      if (rival) {
        throw new Hold(
          `${file} has different rows for "${key}", on lines ${row.line} and ${rival.line}. Remove one, then release the job.`,
          { code: 'row-unclear', details: { table: tableName, file, key } },
        );
      }
      return rowOf(row.cells);
    },
  };
}

function advice(key: string, near: string | undefined, table: string): string {
  if (near === undefined) {
    const hint = ROUNDED_BY_SPREADSHEETS.test(key)
      ? ' A spreadsheet may have saved it in the form 1.23E+11.'
      : '';
    return `Add it, then release the job.${hint}`;
  }
  if (withoutLeadingZeros(near) !== withoutLeadingZeros(key))
    return `It has "${near}". Correct it, then release the job.`;
  return `It has "${near}": spreadsheets drop leading zeros. Restore them or set tables.${table}.ignoreLeadingZeros: true, then release the job.`;
}

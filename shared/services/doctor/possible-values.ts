import { Hold } from '../../base/faults/hold.ts';
import { ConfigError } from '../../base/settings/place.ts';
import { compileTemplate } from '../../base/templates/template.ts';
import type { Term } from '../../base/templates/vocabulary.ts';
import type { Config } from '../../delivery/config/config.ts';
import { rowMaker } from '../../split/lookups/lookup-row.ts';
import type { NamedTable } from '../../split/tables/named-table.ts';
import type { WrittenSetting } from './written-settings.ts';

/**
 * All that a setting can come out as: itself, or for a template that reads one table, its value for each row.
 * Nothing where only a spool can tell.
 */
export async function possibleValues(
  config: Config,
  { path, place, text }: WrittenSetting,
): Promise<string[] | undefined> {
  const report = path[0] === 'reports' ? config.settings.reports[Number(path[1])] : undefined;
  const lookups = Object.entries(report?.lookup ?? {}).flatMap(([name, settings]) => {
    const table = config.tables.get(settings.table ?? '');
    return table ? [{ name, table, term: termFor(table) }] : [];
  });
  try {
    const template = compileTemplate(text, new Map(lookups.map(({ name, term }) => [name, term])), place);
    const [lookup, ...others] = lookups.filter(({ term }) => template.terms.includes(term));
    if (others.length > 0) return undefined;
    if (!lookup) return [template.render({}).trim()];
    const rowOf = rowMaker(lookup.table.columns);
    const rows = await lookup.table.allRows();
    const values = rows.map(({ cells }) => template.render({ [lookup.name]: rowOf(cells) }).trim());
    return [...new Set(values)].filter(Boolean);
  } catch (error) {
    // It reads more than those tables.
    if (error instanceof ConfigError || error instanceof Hold) return undefined;
    throw error;
  }
}

function termFor({ columns }: NamedTable): Term {
  return { origin: 'config', perDocument: true, properties: columns, anySpelling: true };
}

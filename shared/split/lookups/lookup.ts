import { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import { oneOrMany, secretNameSchema } from '../../base/settings/value-schemas.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { suggestion } from '../../base/text/closest.ts';
import type { NamedTables } from '../tables/named-table.ts';
import type { Finder } from './finder.ts';
import { compileHttpLookup } from './http-lookup.ts';
import { compileRouteLookup } from './route-lookup.ts';
import { compileTableLookup } from './table-lookup.ts';

export const lookupSchema = z.strictObject({
  table: z.string().optional().describe('The name of a table under "tables".'),
  key: z.string().optional().describe('The value to look up: a field, or a name such as spool.user.'),
  route: oneOrMany(z.string())
    .optional()
    .describe('For a routing table: the values that its columns of the same names test.'),
  url: z.string().optional().describe('Instead of a table: an address that answers GET with a JSON object.'),
  tokenSecret: secretNameSchema.optional().describe('With "url": the secret that holds a bearer token.'),
  optional: z
    .boolean()
    .optional()
    .describe('A missing row gives blank values instead of holding the document.'),
});

export type LookupSettings = z.output<typeof lookupSchema>;

export interface Lookup extends Finder {
  readonly name: string;
  readonly optional: boolean;
}

/** `vocabulary` holds the lookups before this one, so that one may use another's answer. */
export async function compileLookup(
  name: string,
  settings: LookupSettings,
  tables: NamedTables,
  vocabulary: Vocabulary,
  place: Place,
): Promise<Lookup> {
  return {
    name,
    optional: settings.optional ?? false,
    ...(await finderFor(settings, tables, vocabulary, place)),
  };
}

function finderFor(
  settings: LookupSettings,
  tables: NamedTables,
  vocabulary: Vocabulary,
  place: Place,
): Finder | Promise<Finder> {
  const { table: name, key, route, url } = settings;
  if ([key, route, url].filter(Boolean).length !== 1 || !url === !name) {
    throw place.error('Give "table" and "key", or "table" and "route", or "url".');
  }
  if (url) return compileHttpLookup(url, settings.tokenSecret, vocabulary, place.at('url'));
  const table = tables.get(name ?? '');
  if (!name || !table)
    throw place.at('table').error(`There is no table "${name}". ${suggestion(name ?? '', tables.keys())}`);
  if (route && table.settings.key === undefined)
    return compileRouteLookup(name, table, route, vocabulary, place.at('route'));
  if (key && table.settings.key !== undefined)
    return compileTableLookup(name, table, key, vocabulary, place.at('key'));
  throw place.error(
    route
      ? `A routing table has no key. Remove "key" from tables.${name}.`
      : `Say which column identifies a row: add "key" to tables.${name}.`,
  );
}

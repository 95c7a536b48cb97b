import { type CheckedFiles, type ConfigFiles, readNamedFile } from '../../base/settings/config-files.ts';
import { FolderFiles } from '../../base/settings/folder-files.ts';
import { collectProblems } from '../../base/settings/place.ts';
import { ResourceFolder } from '../../input/afp/resources/resource-folder.ts';
import { tableInMemory } from '../../split/tables/lookup-table.ts';
import { differ, type ParsedTable, parseTable, type TableRow } from '../../split/tables/parse-table.ts';
import { compileDistribution } from '../reports/distribution.ts';
import type { Report } from '../reports/report.ts';
import { type Config, compileReports, readSettings } from './config.ts';

/** A configuration that has passed every check. */
export interface CheckedConfig<Files extends CheckedFiles = CheckedFiles> extends Config {
  readonly files: Files;
  /** The tables' files, as they were saved. */
  readonly tableFiles: ReadonlyMap<string, Uint8Array>;
  readonly parsedTables: ReadonlyMap<string, ParsedTable>;
  /** Things that are allowed, but probably not meant. */
  readonly warnings: readonly string[];
}

const MAX_PUBLISHED_FILES = 2000;

export type FolderConfig = CheckedConfig<FolderFiles>;

/** Throws `ConfigError`, with the file and line of each mistake. */
export function loadConfigFolder(folder: string): Promise<FolderConfig> {
  return checkConfig(() => new FolderFiles(folder));
}

export async function checkConfig<Files extends CheckedFiles>(
  open: () => Files,
): Promise<CheckedConfig<Files>> {
  const files = open();
  const parsed = await readSettings(files);
  const { value: settings, place } = parsed;

  // Jobs read tables as rows, not as files, so they are kept apart from the rest.
  const tableFiles = open();
  const tables = await collectProblems(
    Object.entries(settings.tables).map(([name, table]) => async () => {
      const content = await readNamedFile(tableFiles, table.file, place.at('tables', name, 'file'));
      return { name, table, rows: parseTable(content, files.show(table.file), table.key) };
    }),
  );
  const reports = await compileReports(parsed);
  const config: CheckedConfig<Files> = {
    settings,
    files,
    tableFiles: tableFiles.used,
    reports,
    tables: new Map(
      tables.map(({ name, table, rows }) => [name, { ...tableInMemory(rows), settings: table }]),
    ),
    parsedTables: new Map(tables.map(({ name, rows }) => [name, rows])),
    warnings: [
      ...unreachableReports(reports),
      ...tables.flatMap(({ table, rows }) => ambiguousKeys(rows, files.show(table.file))),
      ...tables.flatMap(({ table, rows }) => formattedKey(rows, files.show(table.file))),
    ],
  };
  const distributions = await collectProblems(
    reports.map((report) => () => compileDistribution(config, report)),
  );
  await collectProblems(reports.map((report) => () => readResources(report, files)));
  const count = files.used.size + tableFiles.used.size;
  if (count > MAX_PUBLISHED_FILES) {
    throw place.error(
      `The configuration uses ${count} files; the limit is ${MAX_PUBLISHED_FILES}. Remove the pictures and resources that no spool needs.`,
    );
  }
  const warnings = new Set([...config.warnings, ...distributions.flatMap((one) => one.warnings)]);
  return { ...config, warnings: [...warnings] };
}

/** Only the spools will say which of them they need, so all are published. */
async function readResources({ input: { resources }, place }: Report, files: ConfigFiles): Promise<void> {
  if (resources === undefined) return;
  const folder = await ResourceFolder.open(files, resources);
  if (!folder) {
    throw place
      .at('input', 'resources')
      .error(`There are no files in "${resources}". Folder names are relative to the config folder.`);
  }
  await folder.readAll();
}

function unreachableReports(reports: readonly Report[]): string[] {
  const ordinary = reports.filter(({ settings }) => !settings.fallback);
  const catchAll = ordinary.findIndex(
    ({ settings }) => !settings.continue && Object.keys(settings.match ?? {}).length === 0,
  );
  const hidden = catchAll < 0 ? undefined : ordinary[catchAll + 1];
  if (!hidden) return [];
  const why = `"${ordinary[catchAll]?.name}" above it has no "match" and takes every spool`;
  return [hidden.place.describe(`"${hidden.name}" is never reached: ${why}.`)];
}

/** `100234.0`, `1.00234E+05`, `100,234`. */
const FORMATTED_NUMBER = /^(?:\d+\.0+|\d(?:\.\d+)?E\+\d+|\d{1,3}(?:[,.\s]\d{3})+)$/i;

function formattedKey({ rows, keyColumn }: ParsedTable, shownAs: string): string[] {
  const row = rows.find(({ cells }) => FORMATTED_NUMBER.test(cells[keyColumn] ?? ''));
  if (!row) return [];
  return [
    `${shownAs}:${row.line}: the key "${row.cells[keyColumn]}" looks like a number that a spreadsheet formatted. Unless the spool prints it so, format the column as text.`,
  ];
}

const MOST_KEY_WARNINGS = 10;

function ambiguousKeys({ rows, keyColumn }: ParsedTable, shownAs: string): string[] {
  const firsts = new Map<string, TableRow>();
  const warnings: string[] = [];
  for (const row of rows) {
    const key = row.cells[keyColumn] ?? '';
    const first = firsts.get(key);
    if (!first) firsts.set(key, row);
    else if (key !== '' && differ(first, row) && warnings.length < MOST_KEY_WARNINGS) {
      warnings.push(
        `${shownAs}:${row.line}: "${key}" is also on line ${first.line}, with other values. Its documents will be held.`,
      );
    }
  }
  return warnings;
}

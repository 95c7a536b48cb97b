import { type ConfigFiles, SETTINGS_FILE } from '../../base/settings/config-files.ts';
import { type Parsed, parseYaml } from '../../base/settings/parse-yaml.ts';
import { ConfigError, collectProblems } from '../../base/settings/place.ts';
import type { NamedTables } from '../../split/tables/named-table.ts';
import { checkKeepConditions } from '../archive/retention/keep-conditions.ts';
import { compileReport, type Report } from '../reports/report.ts';
import { type Settings, settingsSchema } from './settings.ts';

/** One configuration, from a folder or as published. */
export interface Config {
  readonly settings: Settings;
  readonly reports: readonly Report[];
  readonly tables: NamedTables;
  readonly files: ConfigFiles;
}

export async function readSettings(files: ConfigFiles): Promise<Parsed<Settings>> {
  const shownAs = files.show(SETTINGS_FILE);
  const content = await files.read(SETTINGS_FILE);
  if (!content)
    throw new ConfigError([`${shownAs}: There is no such file. --config names the folder that holds it.`]);
  return parseYaml(content, shownAs, settingsSchema);
}

export function compileReports({ value, place }: Parsed<Settings>): Promise<Report[]> {
  const mailing = (['testTo', 'notify'] as const).find((key) => value[key]);
  if (mailing && !value.sender)
    throw place.at(mailing).error(`"${mailing}" sends email, so it needs "sender" too.`);
  checkKeepConditions(value, place);
  const names = new Set<string>();
  return collectProblems(
    value.reports.map((settings, index) => () => {
      const at = place.at('reports', index);
      if (names.has(settings.name))
        throw at.at('name').error(`Two reports are named "${settings.name}". Rename one.`);
      names.add(settings.name);
      return compileReport(settings, at, value.decimalMark);
    }),
  );
}

export function reportNamed(config: Config, name: string | undefined): Report {
  const report = config.reports.find((candidate) => candidate.name === name);
  if (!report)
    throw new ConfigError([`The configuration has no report "${name}".`], {
      code: 'report-missing',
      details: { report: name ?? '' },
    });
  return report;
}

import { type Config, reportNamed } from '../../shared/delivery/config/config.ts';
import { publishedConfig } from '../../shared/delivery/config/config-versions.ts';
import type { Versions } from '../../shared/delivery/planner/document-work.ts';
import { compileDistribution, type Distribution } from '../../shared/delivery/reports/distribution.ts';
import type { Home } from '../../shared/ports/home.ts';

const compiled = new WeakMap<Config, Map<string, Promise<Distribution>>>();

/** A report's rules, with the tables of the same or a later version. Compiled once a process. */
export async function openDistribution(
  home: Home,
  reportName: string | undefined,
  versions: Versions,
): Promise<Distribution> {
  const config = await publishedConfig(home, versions.rules);
  const ofConfig = compiled.get(config) ?? new Map<string, Promise<Distribution>>();
  compiled.set(config, ofConfig);

  const key = `${versions.tables} ${reportName}`;
  let distribution = ofConfig.get(key);
  if (!distribution) {
    const report = reportNamed(config, reportName);
    distribution = publishedConfig(home, versions.tables).then(({ tables }) =>
      compileDistribution(config, report, tables),
    );
    distribution.catch(() => ofConfig.delete(key));
    ofConfig.set(key, distribution);
  }
  return distribution;
}

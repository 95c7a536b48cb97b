import { ConfigError } from '../../base/settings/place.ts';
import type { Config } from '../../delivery/config/config.ts';
import { currentPublication, publishedConfig } from '../../delivery/config/config-versions.ts';
import type { Home } from '../../ports/home.ts';
import { examine, type Finding, ok, problem, unknown, type Verdict, warning } from './finding.ts';

export interface Subject {
  /** The config folder to examine, in place of what is published. */
  readonly folder: Config | undefined;
  /** The command that publishes there, for advice that can be copied. */
  readonly publish: string;
}

/** For each check that has nothing to go by. */
export const NO_CONFIGURATION: Verdict = unknown(
  'Not checked: there is no configuration to go by.',
  'Publish one, or give --config DIR.',
);

/** Whether anything is published, and the configuration that the other checks go by. */
export async function checkConfiguration(
  open: () => Promise<Home | undefined>,
  { folder, publish }: Subject,
): Promise<{ readonly config: Config | undefined; readonly findings: Finding[] }> {
  let config = folder;
  const findings = await examine('configuration', async () => {
    const home = await open();
    const current = home && (await currentPublication(home));
    if (!current) return (folder ? warning : problem)('Nothing is published yet.', `Run: ${publish}`);
    const published = `Version ${current.version} was published ${current.at}.`;
    if (folder) return ok(`${published} The other checks go by the config folder instead.`);
    try {
      config = await publishedConfig(home, current.version);
      return ok(published);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      return problem(`${published} It cannot be used: ${error.message}`, `Correct it, and run: ${publish}`);
    }
  });
  return { config, findings };
}

import type { Home } from '../../ports/home.ts';
import type { Config } from './config.ts';
import { currentPublication, publishedConfig } from './config-versions.ts';

/** The configuration that new jobs use, once one is published. */
export async function currentConfig(home: Home): Promise<Config | undefined> {
  const current = await currentPublication(home);
  return current && publishedConfig(home, current.version);
}

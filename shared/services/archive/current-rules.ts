import type { ArchiveRules } from '../../delivery/archive/keys/key-values.ts';
import { currentPublication, publishedConfig } from '../../delivery/config/config-versions.ts';
import type { Home } from '../../ports/home.ts';

/** The rules of the configuration in use. The archive also works where none is published. */
export async function currentRules(home: Home): Promise<ArchiveRules> {
  const current = await currentPublication(home);
  return current ? (await publishedConfig(home, current.version)).settings : {};
}

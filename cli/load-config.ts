import type { FolderConfig } from '../shared/delivery/config/load-config-folder.ts';
import { tell } from './terminal.ts';

/** Checks a config folder, and tells its warnings. */
export async function loadConfig(folder: string): Promise<FolderConfig> {
  const { loadConfigFolder } = await import('../shared/delivery/config/load-config-folder.ts');
  const config = await loadConfigFolder(folder);
  for (const warning of config.warnings) tell(`warning: ${warning}`);
  return config;
}

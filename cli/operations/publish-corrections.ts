import { existsSync } from 'node:fs';
import type { Home } from '../../shared/ports/home.ts';
import { loadConfig } from '../load-config.ts';
import { isEmbedded } from '../options/home-options.ts';
import { tell } from '../terminal.ts';
import { operatorName } from './operator-name.ts';

/** The config folder that was published last, if it is on this machine. */
export async function rememberedFolder(home: Home): Promise<string | undefined> {
  const { currentPublication } = await import('../../shared/delivery/config/config-versions.ts');
  const folder = isEmbedded(home) ? (await currentPublication(home))?.folder : undefined;
  return folder && existsSync(folder) ? folder : undefined;
}

/** On one machine, people correct the table in its folder and expect that to be enough. */
export async function publishCorrections(home: Home, given: string | undefined): Promise<void> {
  const { publishConfig } = await import('../../shared/delivery/config/publish-config.ts');
  const folder = given ?? (await rememberedFolder(home));
  if (folder === undefined) return;
  const { version, changed } = await publishConfig(home, await loadConfig(folder), {
    by: operatorName(),
    keepEdits: true,
  });
  if (changed) tell(`Published ${folder} as version ${version}.`);
}

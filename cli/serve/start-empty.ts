import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SETTINGS_FILE } from '../../shared/base/settings/config-files.ts';
import { tell } from '../terminal.ts';

/** A first start needs no configuration. Beside existing data, a missing one is more likely a slip of the hand. */
export async function startEmpty({ config, data }: { config: string; data: string }): Promise<void> {
  if (existsSync(config) || existsSync(data)) return;
  await mkdir(config, { recursive: true });
  await writeFile(join(config, SETTINGS_FILE), 'version: 1\n');
  tell(`${config} is new and has no reports. Drop a spool on the console's designer to draft one.`);
}

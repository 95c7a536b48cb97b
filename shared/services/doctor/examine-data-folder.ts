import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type EmbeddedHome, openEmbeddedHome } from '../../ports/embedded/embedded-home.ts';
import { environmentSecrets } from '../../ports/embedded/environment-secrets.ts';
import { checkConfiguration, NO_CONFIGURATION, type Subject } from './check-configuration.ts';
import { checkDisk, checkTemporaryFolder } from './check-disk.ts';
import { checkMailServer } from './check-mail-server.ts';
import { checkSecrets, inEnvironment } from './check-secrets.ts';
import { examine, type Finding } from './finding.ts';

/** A folder that nothing has used yet is examined without being made. */
export async function examineDataFolder(folder: string, subject: Subject): Promise<Finding[]> {
  const secrets = environmentSecrets();
  const checkSecret = inEnvironment(secrets);
  let home: EmbeddedHome | undefined;
  try {
    const { config, findings } = await checkConfiguration(async () => {
      if (existsSync(join(folder, 'database'))) home = await openEmbeddedHome(folder, { create: false });
      return home;
    }, subject);
    const others = await Promise.all([
      examine('secrets', () => (config ? checkSecrets(config, () => checkSecret) : NO_CONFIGURATION)),
      examine('mail-server', () => (config ? checkMailServer(config, secrets) : NO_CONFIGURATION)),
      examine('disk', () => checkDisk(folder, 'give --data another')),
      examine('disk', checkTemporaryFolder),
    ]);
    return [...findings, ...others.flat()];
  } finally {
    await home?.close();
  }
}

import { resolve } from 'node:path';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { IntakeSettings } from '../../shared/delivery/config/intake-settings.ts';
import { watchFolder } from './folder/watch-folder.ts';
import type { Gateway, GatewayContext } from './gateway.ts';
import { startLpdServer } from './lpd/lpd-server.ts';
import { collectJobs } from './zosmf/collect-jobs.ts';
import { TakenJobs } from './zosmf/taken-jobs.ts';

/** Starts every way in that the `intake:` block names, or none if one cannot start. */
export async function startGateways(
  { lpd, folders = [], zosmf = [] }: IntakeSettings = {},
  context: GatewayContext,
): Promise<Gateway> {
  const paths = folders.map(({ path }) => resolve(context.configFolder, path));
  const twice = paths.find((path, index) => paths.indexOf(path) !== index);
  if (twice)
    throw new UsageError(`intake.folders names ${twice} twice. Give it one entry, with all its patterns.`);

  const running: Gateway[] = [];
  async function stop(): Promise<void> {
    await Promise.all(running.splice(0).map((gateway) => gateway.stop()));
  }
  try {
    if (lpd) running.push(await startLpdServer(lpd, context));
    for (const folder of folders) running.push(await watchFolder(folder, context));
    let taken: TakenJobs | undefined;
    for (const server of zosmf) {
      taken ??= await TakenJobs.open(context.stateFolder);
      running.push(await collectJobs(server, taken, context));
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return { stop };
}

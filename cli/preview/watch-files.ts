import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { FolderFiles } from '../../shared/base/settings/folder-files.ts';
import { checkSpoolFile } from '../spools/spool-file.ts';
import { stopSignal } from '../stop-signal.ts';
import { tell } from '../terminal.ts';

// Polling, because editors save by renaming, and network folders send no events.
const POLL_MILLISECONDS = 250;

/** Does the work now and after each change, until Ctrl-C. A mistake is told, and the watch goes on. */
export async function watchFiles(
  spool: string,
  { config, output }: { config: string; output: string },
  work: () => Promise<unknown>,
): Promise<void> {
  await checkSpoolFile(spool);
  const signal = stopSignal();
  const isPreview = (path: string): boolean => dirname(path) === resolve(output) && path.endsWith('.pdf');
  let seen: string | undefined;
  while (!signal.aborted) {
    const names = await new FolderFiles(config).list('');
    const paths = [spool, ...names.map((name) => resolve(config, name)).filter((path) => !isPreview(path))];
    const now = (await Promise.all(paths.map(stateOf))).join('\n');
    if (now !== seen) {
      seen = now;
      await work().catch((error: unknown) => tell(messageOf(error)));
      tell('Waiting for a change. Ctrl-C stops.');
    }
    await setTimeout(POLL_MILLISECONDS);
  }
}

async function stateOf(path: string): Promise<string> {
  const stats = await stat(path).catch(() => undefined);
  return `${path} ${stats?.mtimeMs} ${stats?.size}`;
}

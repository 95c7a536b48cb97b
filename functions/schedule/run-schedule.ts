import { closeDueBundles } from '../../shared/delivery/bundles/close-scope.ts';
import { currentPublication, publishedConfig } from '../../shared/delivery/config/config-versions.ts';
import { queueWhatIsDue } from '../../shared/delivery/jobs/agenda.ts';
import type { Home } from '../../shared/ports/home.ts';
import { sendNotices } from './send-notices.ts';
import { sweepDaily } from './sweep-daily.ts';

/** Does whatever the clock has made due. Safe at any time. One task's fault does not stop the others. */
export async function runSchedule(home: Home): Promise<void> {
  const version = (await currentPublication(home))?.version;
  if (version === undefined) return;
  const { settings } = await publishedConfig(home, version);
  const results = await Promise.allSettled([
    queueWhatIsDue(home),
    closeDueBundles(home, settings, version),
    sendNotices(home, settings),
    sweepDaily(home, settings),
  ]);
  const failed = results.find((result) => result.status === 'rejected');
  if (failed) throw failed.reason;
}

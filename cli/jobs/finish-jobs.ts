import { setTimeout as sleep } from 'node:timers/promises';
import { ConfigError } from '../../shared/base/settings/place.ts';
import type { Home } from '../../shared/ports/home.ts';
import { summariseJob } from '../../shared/services/status/job-view.ts';
import { withChildren } from '../../shared/services/status/with-children.ts';
import { rememberedFolder } from '../operations/publish-corrections.ts';
import { type HomeOptions, isEmbedded } from '../options/home-options.ts';
import { stopSignal } from '../stop-signal.ts';
import { showProgress, tell } from '../terminal.ts';
import { showJobs } from './show-jobs.ts';
import { showWork } from './show-work.ts';

const POLL_MILLISECONDS = 1000;
/** Longer than a stage may run, so the stack is not merely busy. */
const STANDSTILL_MINUTES = 20;

/** Sees these jobs to their end, embedded by doing the work and on AWS by waiting, and shows them. */
export async function finishJobs(
  home: Home,
  ids: readonly string[],
  options: HomeOptions & { readonly json?: boolean },
): Promise<void> {
  if (isEmbedded(home)) {
    const { Runner } = await import('../embedded/runner.ts');
    await loadRememberedHooks(home);
    await home.hurryRetries();
    await new Runner(home, showWork()).untilIdle(stopSignal());
  } else {
    await waitFor(home, ids);
  }
  await showJobs(home, ids, options);
}

/** Hooks are not published, and without them this process would hold every document that needs one. */
async function loadRememberedHooks(home: Home): Promise<void> {
  const folder = await rememberedFolder(home);
  if (folder === undefined) return;
  const { bundleHooks } = await import('../../shared/split/hooks/bundle-hooks.ts');
  const { admitHookCode } = await import('../../shared/split/hooks/hook-code.ts');
  try {
    const bundle = bundleHooks(folder);
    if (bundle) admitHookCode(bundle);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    tell(`warning: ${error.message}`);
  }
}

async function waitFor(home: Home, ids: readonly string[]): Promise<void> {
  let last = { progress: '', at: 0 };
  for (;;) {
    const jobs = await withChildren(home, ids);
    const busy = jobs.find(({ state }) => state === 'processing');
    if (!busy && ids.every((id) => jobs.some((job) => job.id === id))) return;
    const pages = busy && (await summariseJob(home.table, busy)).pages;
    const progress = pages
      ? `${busy.name}: ${pages.read - (pages.pending ?? 0)} of ${pages.read} pages`
      : 'Waiting for the job to start';
    if (progress !== last.progress) last = { progress, at: Date.now() };
    if (Date.now() - last.at > STANDSTILL_MINUTES * 60_000) {
      const standstill = `Nothing has moved for ${STANDSTILL_MINUTES} minutes. Look at the stack's alarms.`;
      if (busy) return tell(standstill);
      throw new Error(`The job has not started. ${standstill}`);
    }
    showProgress(() => progress);
    await sleep(POLL_MILLISECONDS);
  }
}

import { UsageError } from '../../base/faults/usage-error.ts';
import { suggestion } from '../../base/text/closest.ts';
import { closeBundle } from '../../delivery/bundles/close-scope.ts';
import { oldestEntry } from '../../delivery/bundles/member-index.ts';
import { currentPublication, publishedConfig } from '../../delivery/config/config-versions.ts';
import { bundleScope } from '../../delivery/jobs/gathering.ts';
import type { Home } from '../../ports/home.ts';

export interface BundleView {
  readonly name: string;
  readonly schedule?: string | undefined;
  /** When its first document joined. Absent while it is empty. */
  readonly openSince?: string | undefined;
}

export async function listBundles(home: Home): Promise<BundleView[]> {
  const current = await currentPublication(home);
  const bundles = current ? (await publishedConfig(home, current.version)).settings.bundles : {};
  return Promise.all(
    Object.entries(bundles).map(async ([name, { close }]) => ({
      name,
      schedule: close,
      openSince: (await oldestEntry(home.table, bundleScope(name)))?.at,
    })),
  );
}

/** Returns the job that sends it, or nothing if it is empty. A bundle that is no longer defined can still be emptied. */
export async function closeBundleNow(home: Home, name: string): Promise<string | undefined> {
  const job = await closeBundle(home, name, (await currentPublication(home))?.version ?? '', new Date());
  const names = (await listBundles(home)).map((bundle) => bundle.name);
  if (!job && !names.includes(name))
    throw new UsageError(`There is no bundle "${name}". ${suggestion(name, names)}`, { code: 'not-found' });
  return job;
}

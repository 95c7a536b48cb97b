import { Readable } from 'node:stream';
import { loadConfigFolder } from '../../shared/delivery/config/load-config-folder.ts';
import { publishConfig } from '../../shared/delivery/config/publish-config.ts';
import { submitSpool, type Upload } from '../../shared/delivery/jobs/submit-spool.ts';
import type { EmbeddedHome } from '../../shared/ports/embedded/embedded-home.ts';
import { describeJob, type JobDetail } from '../../shared/services/status/describe-job.ts';
import { withChildren } from '../../shared/services/status/with-children.ts';
import { openDataFolder } from './open-data-folder.ts';
import { Runner, type RunnerOptions } from './runner.ts';

export interface RunOptions extends RunnerOptions {
  /** The config folder. */
  readonly config: string;
  /** The data folder. It is made if it is missing. */
  readonly data: string;
  readonly spools: Iterable<Upload> | AsyncIterable<Upload>;
  /** Stops after the work in hand. The next run takes up the rest. */
  readonly signal?: AbortSignal;
  readonly onWarning?: (warning: string) => void;
}

/** The whole pipeline, embedded, until it is idle. Returns every job that it worked on. */
export function runSpools(options: RunOptions): Promise<JobDetail[]> {
  return workOnSpools(options, async (home, ids) => {
    const jobs: JobDetail[] = [];
    for (const { id } of await withChildren(home, ids)) jobs.push(await describeJob(home, id));
    return jobs;
  });
}

/** As `runSpools`, but `conclude` looks at the jobs while the data folder is still open. */
export async function workOnSpools<Result>(
  options: RunOptions,
  conclude: (home: EmbeddedHome, ids: ReadonlySet<string>) => Promise<Result>,
): Promise<Result> {
  const { signal } = options;
  // A stream that fails before its turn would end the process. Reading it later throws the same error.
  if (Array.isArray(options.spools))
    for (const { bytes } of options.spools) if (bytes instanceof Readable) bytes.on('error', () => {});
  const config = await loadConfigFolder(options.config);
  for (const warning of config.warnings) options.onWarning?.(warning);
  const home = await openDataFolder(options.data);
  try {
    await publishConfig(home, config);
    const ids = new Set<string>();
    const runner = new Runner(home, {
      ...options,
      notify(event) {
        ids.add(event.job);
        options.notify?.(event);
      },
    });
    await home.hurryRetries();
    await runner.submitAndFinish(signal, async () => {
      for await (const spool of options.spools) ids.add(await submitSpool(home, spool));
    });
    return await conclude(home, ids);
  } finally {
    await home.close();
  }
}

import { filters as liquidFilters } from 'liquidjs';
import { z } from 'zod';
import { messageOf } from '../../base/faults/message-of.ts';
import { ConfigError } from '../../base/settings/place.ts';
import { nameSchema } from '../../base/settings/value-schemas.ts';
import { ALL_FILTERS } from '../../base/templates/filters/all-filters.ts';
import { suggestion } from '../../base/text/closest.ts';
import type { HookBundle } from './bundle-hooks.ts';
import { HookThread } from './hook-thread.ts';

/** All that is published of a hook module: its names and version, never its code. */
export interface HookManifest {
  readonly format: 1;
  readonly version: string;
  /** By report. */
  readonly values: Readonly<Record<string, readonly string[]>>;
  readonly functions: readonly string[];
  readonly timeoutSeconds: number;
}

const DEFAULT_SECONDS = 5;
const MAX_SECONDS = 30;
const namesSchema = z
  .record(nameSchema, z.literal('function', 'It must be a function'))
  .transform(Object.keys);
const exportSchema = z.strictObject({
  values: z.record(z.string(), namesSchema).default({}),
  functions: namesSchema.default([]),
  timeoutSeconds: z.number().positive().max(MAX_SECONDS).default(DEFAULT_SECONDS),
});

/** Loads the module to learn what it offers. Throws `ConfigError`. */
export async function manifestOf(
  bundle: HookBundle,
  reports: readonly string[],
  shownAs: string,
): Promise<HookManifest> {
  const refusal = (message: string): ConfigError => new ConfigError([`${shownAs}: ${message}`]);
  const thread = new HookThread(bundle.code, DEFAULT_SECONDS);
  const exported = await thread
    .call([], [])
    .catch((error: unknown) => Promise.reject(refusal(messageOf(error))))
    .finally(() => thread.stop());
  const { data, error } = exportSchema.safeParse(exported);
  if (!data) {
    const [{ path = [], message = '' } = {}] = error.issues;
    throw refusal(
      `${['default', ...path].join('.')}: ${message}. Write: export default { values: { REPORT: { NAME(document) {} } }, functions: { NAME(value) {} } }.`,
    );
  }
  const stray = Object.keys(data.values).find((report) => !reports.includes(report));
  if (stray !== undefined)
    throw refusal(`"${stray}" under "values" is not a report. ${suggestion(stray, reports)}`);
  const taken = data.functions.find((name) => ALL_FILTERS.has(name) || Object.hasOwn(liquidFilters, name));
  if (taken) throw refusal(`There is already a filter "${taken}". Rename the function.`);
  return { format: 1, version: bundle.version, ...data };
}

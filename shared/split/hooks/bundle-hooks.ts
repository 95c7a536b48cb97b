import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { BuildFailure } from 'esbuild';
import { ConfigError } from '../../base/settings/place.ts';
import { shortId } from '../../base/text/digest.ts';

export const HOOKS_FILE = 'hooks.ts';
/** Beside a deployed function's own code. */
export const INSTALLED_FILE = 'hooks.bundle.json';

export interface HookBundle {
  readonly format: 1;
  /** Of the sources, so that it is the same on the machine that deploys and the one that publishes. */
  readonly version: string;
  /** CommonJS. */
  readonly code: string;
}

/** The folder's hook module with all that it imports, if it has one. Throws `ConfigError`. */
export function bundleHooks(folder: string): HookBundle | undefined {
  if (!existsSync(join(folder, HOOKS_FILE))) return undefined;
  // Not imported, so that the bundler stays out of the deployed functions.
  const { buildSync }: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');
  try {
    const { outputFiles, metafile } = buildSync({
      absWorkingDir: resolve(folder),
      entryPoints: [HOOKS_FILE],
      bundle: true,
      platform: 'node',
      target: 'node20',
      format: 'cjs',
      write: false,
      metafile: true,
      logLevel: 'silent',
    });
    const sources = Object.keys(metafile.inputs).map((name) =>
      readFileSync(resolve(folder, name), 'utf8').replaceAll('\r\n', '\n'),
    );
    return { format: 1, version: shortId(sources), code: outputFiles[0]?.text ?? '' };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    throw new ConfigError(
      errors.map(({ location, text }) => {
        const at = location ? `${location.file}:${location.line}:${location.column + 1}` : HOOKS_FILE;
        return `${join(folder, at)}: ${text}.`;
      }),
    );
  }
}

/** At deploy time: puts the config folder's hooks into a copy of a function's code. */
export function installHooks(configFolder: string, functionFolder: string): void {
  const bundle = bundleHooks(configFolder);
  if (!bundle)
    throw new ConfigError([
      `${join(configFolder, HOOKS_FILE)}: There is no such file. "hooks" names its folder.`,
    ]);
  writeFileSync(join(functionFolder, INSTALLED_FILE), JSON.stringify(bundle));
}

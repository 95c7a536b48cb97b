// One folder for each functions/*/handler.ts, so that the installed construct needs no bundler.
import { cpSync } from 'node:fs';
import { bundleFunction, FUNCTION_NAMES } from '../bundles/bundle-function.ts';

async function bundle(name: string): Promise<void> {
  const outdir = `dist/bundles/${name}`;
  await bundleFunction(name, outdir);
  if (name === 'api') cpSync('dist/console', `${outdir}/console`, { recursive: true });
}

await Promise.all(FUNCTION_NAMES.map(bundle));

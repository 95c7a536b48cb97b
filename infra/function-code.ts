import { cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Stage } from 'aws-cdk-lib';
import { Code } from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';
import { installHooks } from '../shared/split/hooks/bundle-hooks.ts';

const PACKAGE_ROOT = dirname(createRequire(import.meta.url).resolve('fanfold/package.json'));

/** The package's ready bundle, or a copy of it that also holds the hooks of the config folder `hooks`. */
export function functionCode(scope: Construct, bundle: string, hooks: string | undefined): Code {
  const ready = join(PACKAGE_ROOT, 'dist', 'bundles', bundle);
  if (hooks === undefined) return Code.fromAsset(ready);
  const copy = join(Stage.of(scope)?.outdir ?? 'cdk.out', `fanfold-${bundle}-${scope.node.addr}`);
  rmSync(copy, { recursive: true, force: true });
  cpSync(ready, copy, { recursive: true });
  installHooks(hooks, copy);
  return Code.fromAsset(copy);
}

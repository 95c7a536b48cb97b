import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './fanfold.ts';

const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Such as `convert` for `fanfold/convert`. The construct is apart, because it needs the CDK. */
export const ENTRY_POINTS = Object.keys(exports)
  .map((path) => path.slice(2))
  .filter((name) => !['', 'cdk', 'package.json'].includes(name));

export const builtFile = (name: string, kind: 'types' | 'default') => join(ROOT, exports[`./${name}`][kind]);

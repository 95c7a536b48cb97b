import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { blocksOf } from '../manual/pages.ts';
import { ENTRY_POINTS } from '../support/entry-points.ts';
import { ROOT } from '../support/fanfold.ts';
import type { Installed } from './installed.ts';

const PROGRAM = `
import { readFileSync } from 'node:fs';
import { type JobDetail, runSpools } from 'fanfold';

const config = 'node_modules/fanfold/examples/statements';
const spools = [{ name: 'STMT.txt', bytes: readFileSync(config + '/STMT.txt') }];
const jobs: JobDetail[] = await runSpools({ config, data: 'by-library', spools });
// @ts-expect-error The types are real: a job has no such state.
if (jobs[0]?.state !== 'finished') console.log(jobs[0]?.state);
`;

const STACK = `
import { App, Stack } from 'aws-cdk-lib';
import { Fanfold } from 'fanfold/cdk';

const app = new App({ outdir: 'cdk.out' });
new Fanfold(new Stack(app, 'Mine'), 'Billing', { hooks: 'stack' });
app.synth();
`;

/** Without `skipLibCheck`, which turns a declaration's missing import into `any` in silence. */
async function compileAndRun(
  { node, write }: Installed,
  name: string,
  source: string,
  others: string[] = [],
) {
  write(`${name}.ts`, source);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  await node([tsc, `${name}.ts`, ...others, '--strict', '--module', 'nodenext', '--types', 'node']);
  return node([`${name}.js`]);
}

export async function worksAsTypedLibrary(installed: Installed) {
  expect(await compileAndRun(installed, 'program', PROGRAM)).toBe('done\n');
}

/** Every value of every entry point, and the manual's programs, as a user's compiler sees them. */
export async function offersEveryEntryPoint(installed: Installed) {
  const imports = ENTRY_POINTS.map((name) => `import * as ${name} from 'fanfold/${name}';`);
  const source = `${imports.join('\n')}
    import * as flat from 'fanfold';
    const grouped: typeof flat = { ${ENTRY_POINTS.map((name) => `...${name}`).join(', ')} };
    console.log(JSON.stringify([grouped, flat].map((values) => Object.keys(values).sort())));`;
  const programs = blocksOf('docs/library.md', 'ts').map((code, at) => {
    installed.write(`manual-${at}.ts`, code);
    return `manual-${at}.ts`;
  });
  const [grouped, flat] = JSON.parse(await compileAndRun(installed, 'entries', source, programs));
  expect(grouped).toEqual(flat);
  expect(flat).toEqual(expect.arrayContaining(['writePdf', 'runSpools', 'releaseJob', 'FanfoldError']));
}

/** The peers are linked from the checkout, because unpacking them again is slow. */
export async function synthesisesWithItsPeers(installed: Installed) {
  const { path, read, write } = installed;
  for (const peer of ['aws-cdk-lib', 'constructs'])
    symlinkSync(join(ROOT, 'node_modules', peer), path(`node_modules/${peer}`));
  write('stack/hooks.ts', 'export default {};');
  await compileAndRun(installed, 'stack', STACK);

  const resources: { Type: string }[] = Object.values(
    JSON.parse(read('cdk.out/Mine.template.json').toString()).Resources,
  );
  const assets: { source: { path: string; packaging: string } }[] = Object.values(
    JSON.parse(read('cdk.out/Mine.assets.json').toString()).files,
  );
  const bundles = assets.filter(({ source }) => source.packaging === 'zip');
  expect(bundles.length).toBeGreaterThan(0);
  expect(resources.filter(({ Type }) => Type === 'AWS::Lambda::Function')).toHaveLength(bundles.length);
  for (const { source } of bundles)
    expect(read(`cdk.out/${source.path}/index.mjs`).toString()).toContain('handler');
}

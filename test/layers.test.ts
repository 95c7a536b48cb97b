import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/fanfold.ts';
import { scratch } from './support/scratch.ts';

const GROUPS = ['base', 'ports', 'page', 'input', 'split', 'output', 'delivery', 'services'];
const typeFrom = (path: string) => `import type { A } from '${path}';\n\nexport type B = A;\n`;

function checkCircles(files: Record<string, string>) {
  const args = ['--import', 'tsx', 'scripts/check-circles.ts', scratch(files)];
  return spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
}

it('refuses an import from any later group, types too, and none from an earlier one', () => {
  const pairs = GROUPS.flatMap((from, at) => GROUPS.map((to, other) => ({ from, to, isWrong: other > at })));
  const nameOf = ({ from, to }: (typeof pairs)[0]) => `shared/${from}/any/to-${to}.ts`;
  const folder = scratch({
    'biome.json': readFileSync(join(ROOT, 'biome.json')),
    'biome.layers.json': readFileSync(join(ROOT, 'biome.layers.json')),
    ...Object.fromEntries(pairs.map((pair) => [nameOf(pair), typeFrom(`../../${pair.to}/other/a.ts`)])),
  });
  const flags = ['lint', '--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none', 'shared'];
  const { stdout } = spawnSync(join(ROOT, 'node_modules/.bin/biome'), flags, {
    cwd: folder,
    encoding: 'utf8',
  });
  const refused = [...stdout.matchAll(/noRestrictedImports,file=\S*?(shared\/[^,]+)/g)].map(
    ([, file]) => file,
  );
  expect(refused.sort()).toEqual(
    pairs
      .filter(({ isWrong }) => isWrong)
      .map(nameOf)
      .sort(),
  );
});

it('refuses a circle between folders, though no files form one', () => {
  const oneWay = { 'split/a/one.ts': typeFrom('../b/deep/two.ts'), 'split/b/deep/two.ts': '' };
  expect(checkCircles(oneWay).status).toBe(0);
  const { status, stderr } = checkCircles({ ...oneWay, 'split/b/three.ts': "await import('../a/four.ts');" });
  expect(status).toBe(1);
  expect(stderr).toContain('split/b/three.ts imports split/a/four.ts');
});

it('refuses a folder outside the groups', () => {
  expect(checkCircles({ 'odd/a.ts': '' }).stderr).toContain('odd/a.ts is in none of the groups');
});

import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { unexportedTypes } from '../../scripts/release/unexported-types.ts';
import { read } from '../manual/pages.ts';
import { builtFile, ENTRY_POINTS } from '../support/entry-points.ts';
import { ROOT } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';

it('exports from each entry point every type that its signatures need', () => {
  const entries = [...ENTRY_POINTS.map((name) => builtFile(name, 'types')), join(ROOT, 'dist/index.d.ts')];
  const missing = unexportedTypes(entries, ROOT, scratch()).map(
    ({ entry, name, declaredIn }) =>
      `${relative(ROOT, entry)} lacks ${name}, of ${relative(ROOT, declaredIn)}`,
  );
  expect(missing).toEqual([]);
});

it('finds a missing type in a parameter, a result, a member and what a type extends', () => {
  const folder = scratch({
    'entry.d.ts': "export { run, type Options } from './inner.js';",
    'inner.d.ts': `
      export type Mode = 'a' | 'b';
      interface Limit { most: number }
      interface Base { limit?: Limit }
      export interface Options extends Base { when: Date }
      export interface Result<Item> { items: Item[]; part: import('./part.js').Part }
      export interface Unused {}
      export declare function run(mode: Mode | undefined, options: Options): Promise<Result<string>>;`,
    'part.d.ts': 'export interface Part {}',
  });
  const missing = unexportedTypes([join(folder, 'entry.d.ts')], ROOT, folder);
  expect(missing.map(({ name }) => name).sort()).toEqual(['Limit', 'Mode', 'Part', 'Result']);
});

/** Of SQLite and the AWS SDK, what it can load, at once or later. */
async function heavyPartsOf(name: string) {
  const { metafile } = await build({
    entryPoints: [builtFile(name, 'default')],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    write: false,
    metafile: true,
  });
  const loaded = Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  return ['libsql', '@aws-sdk'].filter((part) => loaded.some((path) => path.startsWith(part)));
}

it.each([
  ['convert', []],
  ['hooks', []],
  ['errors', []],
  ['pipeline', ['libsql', '@aws-sdk']],
])('lets fanfold/%s load %j of SQLite and AWS', async (name, parts) => {
  expect(await heavyPartsOf(name)).toEqual(parts);
});

it.each(ENTRY_POINTS)('names all that fanfold/%s exports in the manual', async (name) => {
  const page = read('docs/library.md');
  expect(page).toContain(`from 'fanfold/${name}'`);
  const values = Object.keys(await import(builtFile(name, 'default')));
  expect(values.filter((value) => !page.includes(`\`${value}\``))).toEqual([]);
});

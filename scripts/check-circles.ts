// Biome keeps the groups of shared/ in order. It cannot see a circle between the folders of one group.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const ROOT = process.argv[2] ?? 'shared';
const GROUPS = ['base', 'ports', 'page', 'input', 'split', 'output', 'delivery', 'services'];
/** Static, dynamic and type imports, and re-exports. */
const IMPORT = /\b(?:from|import)\s*\(?\s*'(\.[^']*)'/g;

/** For each folder, the folders that it imports, each with one import as evidence. */
type Imports = Map<string, Map<string, string>>;

/** `group/folder`, or the group for a file that lies directly in it. */
function folderOf(file: string): string {
  return posix.dirname(file).split('/').slice(0, 2).join('/');
}

function readImports(files: readonly string[]): Imports {
  const imports: Imports = new Map();
  for (const file of files) {
    const own = imports.get(folderOf(file)) ?? new Map<string, string>();
    imports.set(folderOf(file), own);
    for (const [, path = ''] of readFileSync(join(ROOT, file), 'utf8').matchAll(IMPORT)) {
      const target = posix.join(posix.dirname(file), path);
      if (folderOf(target) !== folderOf(file)) own.set(folderOf(target), `${file} imports ${target}`);
    }
  }
  return imports;
}

/** The imports that make up one circle, if there is any. */
function findCircle(imports: Imports): string[] | undefined {
  const cleared = new Set<string>();
  function visit(folder: string, way: readonly string[], steps: readonly string[]): string[] | undefined {
    if (way.includes(folder)) return steps.slice(way.indexOf(folder));
    if (cleared.has(folder)) return undefined;
    for (const [next, step] of imports.get(folder) ?? []) {
      const circle = visit(next, [...way, folder], [...steps, step]);
      if (circle) return circle;
    }
    cleared.add(folder);
    return undefined;
  }
  return [...imports.keys()].map((folder) => visit(folder, [], [])).find(Boolean);
}

const files = readdirSync(ROOT, { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));
const problems = files
  .filter((file) => !GROUPS.includes(file.split('/')[0] ?? ''))
  .map((file) => `${ROOT}/${file} is in none of the groups ${GROUPS.join(', ')}.`);
const circle = findCircle(readImports(files));
if (circle)
  problems.push(
    ['These folders import each other. Move what they share to the lowest:', ...circle].join('\n  '),
  );
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;

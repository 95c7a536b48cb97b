import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { readExports } from './read-exports.ts';
import { readRoutes } from './read-routes.ts';
import { schemaShape } from './schema-shape.ts';
import type { Members, Surface } from './shape.ts';

interface Manifest {
  readonly name: string;
  readonly bin: { readonly fanfold: string };
  readonly exports: Record<string, string | { readonly types: string }>;
}

interface Loaded {
  readonly exported: Record<string, string[]>;
  readonly context: string[];
}

/** Reads a built checkout by its command, API, schemas and entry points, so its source may lie anywhere. */
export async function readSurface(folder: string): Promise<Surface> {
  const root = realpathSync(folder);
  const manifest: Manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const command = join(root, manifest.bin.fanfold);
  const entries = Object.entries(manifest.exports).flatMap(([path, target]) =>
    typeof target === 'string'
      ? []
      : { name: manifest.name + path.slice(1), declarations: join(root, target.types) },
  );
  const scratch = mkdtempSync(join(tmpdir(), 'fanfold-surface-'));
  try {
    const routes = await readRoutes(command, scratch);
    const [commands, loaded] = await Promise.all([
      printedBy<Members>('print-commands.mjs', [command], scratch),
      printedBy<Loaded>('print-loaded.mjs', [root, ...entries.map(({ name }) => name)], scratch),
    ]);
    const withValues = entries.map((entry) => ({ ...entry, values: loaded.exported[entry.name] ?? [] }));
    return {
      commands,
      config: readSchemas(join(root, 'schema')),
      context: asTexts(loaded.context),
      environment: asTexts(variablesIn(join(root, 'dist'))),
      routes,
      ...readExports(withValues, root, scratch),
    };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function printedBy<Result>(script: string, args: string[], scratch: string): Promise<Result> {
  const file = fileURLToPath(new URL(script, import.meta.url));
  const env = { TMPDIR: scratch, CDK_CONTEXT_JSON: '{"aws:cdk:disable-asset-staging":true}' };
  return JSON.parse((await promisify(execFile)(process.execPath, [file, ...args], { env })).stdout);
}

function readSchemas(folder: string): Members {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [
      name,
      schemaShape(JSON.parse(readFileSync(join(folder, name), 'utf8'))),
    ]),
  );
}

/** Nothing lists the variables, so these are the names that the built code spells out. */
function variablesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => readFileSync(join(folder, name), 'utf8').match(/(?<=[.'`])FANFOLD_[A-Z_]+\b/g) ?? []);
}

function asTexts(names: readonly string[]): Members {
  return Object.fromEntries(names.toSorted().map((name) => [name, 'string']));
}

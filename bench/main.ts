import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { measureNode, measurePython, ROOT } from './measure.ts';
import type { Bench, Suite, Target } from './suite.ts';

const EXPORTS_RUN = /^export (async function|function|const) run\b/m;

function figure(value: string | number): string {
  if (typeof value === 'string') return value;
  return value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 100 ? 2 : 0 });
}

function table(rows: Parameters<Bench['table']>[0]): void {
  const keys = [...new Set(rows.flatMap(Object.keys))];
  const cells = [keys, ...rows.map((row) => keys.map((key) => figure(row[key] ?? '')))];
  const widths = keys.map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0);
  console.log(`${cells.map((row) => row.map(pad).join('   ')).join('\n')}\n`);
}

function check(what: string, value: number, target: Target): void {
  const [met, goal] =
    'atLeast' in target
      ? [value >= target.atLeast, `at least ${target.atLeast}`]
      : [value <= target.atMost, `at most ${target.atMost}`];
  if (!met) process.exitCode = 1;
  console.log(`${met ? 'met   ' : 'MISSED'}  ${what}: ${figure(value)} (${goal})`);
}

async function runSuite(name: string): Promise<void> {
  console.log(`\n== ${name}\n`);
  const folder = mkdtempSync(join(tmpdir(), 'fanfold-bench-'));
  try {
    const suite: Suite = await import(`./${name}.ts`);
    await suite.run({
      folder,
      fanfold: (args, options) => measureNode([join(ROOT, 'dist/cli/main.js'), ...args], options),
      stage: (data, stage) => measureNode([join(ROOT, 'bench/one-stage.mjs'), data, stage]),
      node: measureNode,
      python: measurePython,
      table,
      check,
    });
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const suites = readdirSync(join(ROOT, 'bench'))
  .filter((file) => file.endsWith('.ts') && EXPORTS_RUN.test(readFileSync(join(ROOT, 'bench', file), 'utf8')))
  .map((file) => basename(file, '.ts'));
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${suites.join(', ')}.`);
  process.exit(2);
}

// A figure from an old build would mislead.
execSync('npm run --silent build', { cwd: ROOT, stdio: 'inherit' });
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const name of wanted.length > 0 ? wanted : suites) await runSuite(name);

// Copied into the installed package. Loads each module, and each package that a module loads late.
import { readdirSync, readFileSync } from 'node:fs';

const LATE = /(?:\bimport|createRequire\(import\.meta\.url\))\(['"]([^'"]+)['"]\)/g;
const AT_ONCE = /^import (?:.* from )?['"]([^'"]+)['"];$/gm;
/** The command and the threads start working when they are loaded, so only what they import is. */
const PROGRAM = /^#!|^import .*\bparentPort\b/m;

const dist = new URL('dist/', import.meta.url);
const files = readdirSync(dist, { recursive: true }).filter(
  (name) => name.endsWith('.js') && !/^(bundles|console|infra)\//.test(name),
);
const packages = new Set();
for (const file of files) {
  const url = new URL(file, dist);
  const code = readFileSync(url, 'utf8');
  const isProgram = PROGRAM.test(code);
  if (!isProgram) await import(url);
  for (const [, name] of [...code.matchAll(LATE), ...(isProgram ? code.matchAll(AT_ONCE) : [])]) {
    if (name.startsWith('.')) await import(new URL(name, url));
    else packages.add(name);
  }
}
for (const name of packages) await import(name, name.endsWith('.json') ? { with: { type: 'json' } } : {});
console.log(JSON.stringify({ files, packages: [...packages] }));

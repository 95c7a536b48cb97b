// npx tsx scripts/record-release.ts COMMIT: builds that commit apart, and records what programs can depend on.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readSurface } from './release/read-surface.ts';
import { RELEASES_FOLDER, writeRelease } from './release/release-file.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

async function record(revision: string | undefined): Promise<void> {
  if (!revision) throw new Error('Name the commit or tag: npx tsx scripts/record-release.ts COMMIT');
  const commit = run(ROOT, 'git', 'rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`);
  const file = join(RELEASES_FOLDER, `${commit.slice(0, 7)}.yaml`);
  if (existsSync(file)) throw new Error(`${file} exists. A release is recorded once.`);
  const clone = mkdtempSync(join(tmpdir(), 'fanfold-release-'));
  try {
    run(clone, 'git', 'clone', '--quiet', '--no-checkout', ROOT, '.');
    run(clone, 'git', 'checkout', '--quiet', '--detach', commit);
    // This builds too, through the prepare script.
    run(clone, 'npm', 'ci', '--include=dev', '--prefer-offline', '--no-audit');
    mkdirSync(RELEASES_FOLDER, { recursive: true });
    writeRelease(file, commit, await readSurface(clone));
    console.log(`Wrote ${file}`);
  } finally {
    rmSync(clone, { recursive: true, force: true });
  }
}

await record(process.argv[2]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});

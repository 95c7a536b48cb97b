import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';
import { readMail } from '../support/site.ts';

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `
import { readFileSync } from 'node:fs';
import { type JobDetail, runSpools } from 'fanfold';

const config = 'node_modules/fanfold/examples/statements';
const spools = [{ name: 'STMT.txt', bytes: readFileSync(config + '/STMT.txt') }];
const jobs: JobDetail[] = await runSpools({ config, data: 'by-library', spools });
// @ts-expect-error The types are real: a job has no such state.
if (jobs[0]?.state !== 'finished') console.log(jobs[0]?.state);
`;

/** From a clone, because packing builds afresh, and other suites may be using this checkout's build. */
function pack(folder: string) {
  const clone = scratch();
  run(clone, 'git', 'clone', '--quiet', ROOT, '.');
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'));
  return join(
    folder,
    run(clone, 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1)!,
  );
}

it.each([
  ['npm pack', pack],
  ['a git URL', () => `git+${pathToFileURL(ROOT).href}`],
])('installs from %s, and runs the main job as a command and as a typed library', async (_, source) => {
  const folder = scratch({ 'package.json': '{ "type": "module" }' });
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', source(folder));
  expect(existsSync(join(folder, 'node_modules/aws-cdk-lib'))).toBe(false);
  expect(existsSync(join(folder, 'node_modules/fanfold/schema/fanfold.schema.json'))).toBe(true);

  const example = 'node_modules/fanfold/examples/statements';
  run(folder, 'npx', '--no', 'fanfold', 'run', `${example}/STMT.txt`, '--config', example, '--data', 'data');
  const outbox = join(folder, 'data/outbox');
  const mails = await Promise.all(
    readdirSync(outbox).map((name) => readMail(readFileSync(join(outbox, name)))),
  );
  expect(mails).toHaveLength(4);
  expect(mails.find(({ recipients }) => recipients === 'biuro@zak.example')?.pages).toEqual([
    expect.stringContaining('Łukasz Żak'),
  ]);

  writeFileSync(join(folder, 'program.ts'), PROGRAM);
  run(
    folder,
    process.execPath,
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    'program.ts',
    '--strict',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--skipLibCheck',
  );
  expect(run(folder, process.execPath, 'program.js')).toBe('done\n');
});

it('names no registry in the lockfile', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

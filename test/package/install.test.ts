import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { ROOT } from '../support/fanfold.ts';
import {
  loadsEveryCommandAndModule,
  mailsTheStatements,
  servesTheConsole,
  worksInThreads,
} from './check-commands.ts';
import {
  convertsToEveryFormat,
  deliversByEveryChannelAndFormat,
  readsEveryInputFormat,
} from './check-formats.ts';
import { offersEveryEntryPoint, synthesisesWithItsPeers, worksAsTypedLibrary } from './check-library.ts';
import { gitUrl, install, packed } from './installed.ts';

// Removing an installation is slow on a busy machine.
vi.setConfig({ hookTimeout: 120_000 });

const CHECKS = [
  loadsEveryCommandAndModule,
  mailsTheStatements,
  servesTheConsole,
  readsEveryInputFormat,
  convertsToEveryFormat,
  deliversByEveryChannelAndFormat,
  worksInThreads,
  worksAsTypedLibrary,
  offersEveryEntryPoint,
];

// The construct comes last, because it brings the peers that all else must do without.
it.each([
  ['npm pack', packed, [...CHECKS, synthesisesWithItsPeers]],
  ['a git URL', gitUrl, CHECKS],
])('installs from %s, and works with production dependencies alone', async (_, source, checks) => {
  const installed = await install(await source());
  for (const absent of ['aws-cdk-lib', 'typescript', '@aws-lambda-powertools'])
    expect(existsSync(installed.path(`node_modules/${absent}`)), absent).toBe(false);
  expect(existsSync(installed.path('node_modules/fanfold/schema/fanfold.schema.json'))).toBe(true);
  // Installing is the slow part, so one run tells of every fault.
  for (const check of checks) {
    const fault = await check(installed).catch((error) => error.stack);
    expect.soft(fault, check.name).toBeUndefined();
  }
});

it('names no registry in the lockfile', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

import { existsSync, readFileSync } from 'node:fs';
import { Hold } from '../../base/faults/hold.ts';
import { HOOKS_FILE, type HookBundle, INSTALLED_FILE } from './bundle-hooks.ts';
import type { HookManifest } from './hook-manifest.ts';
import { HookThread } from './hook-thread.ts';

export interface HookThreads {
  readonly values: HookThread;
  readonly functions: HookThread;
}

/** Code comes only from a config folder that this process read, or from its own deployment. */
const codeByVersion = new Map<string, HookBundle>();
const threadsByVersion = new Map<string, HookThreads>();
const listeners = new Set<(bundle: HookBundle) => void>();

export function admitHookCode(bundle: HookBundle): void {
  codeByVersion.set(bundle.version, bundle);
  for (const listener of listeners) listener(bundle);
}

export function admittedHookCode(): HookBundle[] {
  return [...codeByVersion.values()];
}

/** Tells of code that is admitted from now on, so that other threads can have it. Returns the way to stop. */
export function onHookCode(listener: (bundle: HookBundle) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Throws `Hold` if this process does not have the code that the configuration was checked with. */
export function threadsFor({ version, timeoutSeconds }: HookManifest): HookThreads {
  const known = threadsByVersion.get(version);
  if (known) return known;
  const installed = new URL(INSTALLED_FILE, import.meta.url);
  if (codeByVersion.size === 0 && existsSync(installed))
    admitHookCode(JSON.parse(readFileSync(installed, 'utf8')));
  const code = codeByVersion.get(version)?.code;
  if (code === undefined) {
    const present = [...codeByVersion.keys()].at(-1);
    const mend = process.env.AWS_LAMBDA_FUNCTION_NAME
      ? 'Deploy the stack with "hooks" set to the config folder, publish that folder'
      : `A running Fanfold keeps the ${HOOKS_FILE} that it started with. If one is running, restart it`;
    throw new Hold(
      `The configuration expects ${HOOKS_FILE} version ${version}, but ${present ? `version ${present} is` : 'no hooks are'} installed here. ${mend}, then release the job under the current rules.`,
      { code: 'hook-version-differs' },
    );
  }
  const threads = {
    values: new HookThread(code, timeoutSeconds),
    functions: new HookThread(code, timeoutSeconds),
  };
  threadsByVersion.set(version, threads);
  return threads;
}

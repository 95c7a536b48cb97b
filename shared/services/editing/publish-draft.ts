import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { currentPublication, publishedConfig } from '../../delivery/config/config-versions.ts';
import type { CheckedConfig } from '../../delivery/config/load-config-folder.ts';
import {
  earlierVersion,
  makeCurrent,
  type PublishResult,
  requireCurrent,
} from '../../delivery/config/publications.ts';
import { storeVersion } from '../../delivery/config/publish-config.ts';
import type { Settings } from '../../delivery/config/settings.ts';
import type { Home } from '../../ports/home.ts';
import { hasRole, type Principal } from '../access/principal.ts';
import { Refusal } from '../access/refusal.ts';
import { type Draft, outcomeOf } from './draft.ts';
import { isEditable } from './editable-files.ts';
import { changedFiles, versionFiles } from './version-files.ts';
import { requireUntouched, writeFolder } from './write-folder.ts';

/** They say who gets in, and by which ways spools and mail travel. */
const FOR_ADMINISTRATORS = ['access', 'intake', 'smtp'] as const;

let turn: Promise<unknown> = Promise.resolve();

/** Two changes must not interleave in the folder. Between processes, `makeCurrent` decides. */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = turn.then(work);
  turn = result.catch(() => undefined);
  return result;
}

/** Files that nothing names are neither published nor written. */
export async function publishDraft(
  home: Home,
  draft: Draft,
  config: CheckedConfig,
  principal: Principal,
): Promise<PublishResult> {
  await requireRightTo(home, draft.base.version, config.settings, principal);
  const { unused } = outcomeOf(draft, config);
  const edits = new Map([...draft.edits].filter(([name]) => !unused.includes(name)));
  return replace(home, { ...draft, edits }, await storeVersion(home, config), principal);
}

/** The folder goes back too, or the next start would publish the faulty version again. */
export async function restoreVersion(
  home: Home,
  { base, folder }: Omit<Draft, 'edits'>,
  wanted: string | undefined,
  principal: Principal,
): Promise<PublishResult> {
  const target = await versionFiles(home, await earlierVersion(home, wanted));
  await requireRightTo(home, base.version, (await publishedConfig(home, target.version)).settings, principal);
  const edits = new Map<string, Uint8Array | undefined>();
  for (const { name, change } of folder === undefined ? [] : changedFiles(base.digests, target.digests)) {
    if (change === 'removed') continue;
    if (!isEditable(name))
      throw new Refusal(
        409,
        `That version has other hooks or keys (${name}). Restore it in the config folder.`,
      );
    edits.set(name, await target.read(name));
  }
  return replace(home, { base, edits, folder }, target.version, principal);
}

function replace(
  home: Home,
  { base, edits, folder }: Draft,
  version: string,
  { name: by }: Principal,
): Promise<PublishResult> {
  return inTurn(async () => {
    requireCurrent(await currentPublication(home), base.version);
    if (folder !== undefined) {
      await requireUntouched(folder, base, edits);
      await writeFolder(folder, edits);
    }
    return makeCurrent(home, version, folder && resolve(folder), { by, basedOn: base.version, edited: true });
  });
}

async function requireRightTo(home: Home, base: string, next: Settings, principal: Principal): Promise<void> {
  if (hasRole(principal, 'administrator')) return;
  const before = base === '' ? undefined : (await publishedConfig(home, base)).settings;
  const guarded = FOR_ADMINISTRATORS.find((key) => !isDeepStrictEqual(before?.[key], next[key]));
  if (guarded) throw new Refusal(403, `Only an administrator may change "${guarded}" in fanfold.yaml.`);
}

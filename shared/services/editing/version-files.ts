import { UsageError } from '../../base/faults/usage-error.ts';
import type { ConfigFiles } from '../../base/settings/config-files.ts';
import { versionManifest } from '../../delivery/config/config-versions.ts';
import { type FileDigests, publishedFiles } from '../../delivery/config/published-files.ts';
import type { Home } from '../../ports/home.ts';

/** A published version as the folder that it once was, tables included. */
export interface VersionFiles extends ConfigFiles {
  readonly version: string;
  readonly digests: FileDigests;
}

export interface FileChange {
  readonly name: string;
  readonly change: 'added' | 'changed' | 'removed';
}

/** `''` is the empty version, before anything is published. */
export async function versionFiles(home: Home, version: string): Promise<VersionFiles> {
  const manifest = version === '' ? { files: {}, tableFiles: {} } : await versionManifest(home, version);
  if (!manifest) throw new UsageError(`Version ${version} was never published here.`);
  const digests = { ...manifest.files, ...manifest.tableFiles };
  return { ...publishedFiles(home, digests), version, digests };
}

export function changedFiles(before: FileDigests, after: FileDigests): FileChange[] {
  return Object.keys({ ...before, ...after })
    .filter((name) => before[name] !== after[name])
    .sort()
    .map((name) => ({ name, change: !before[name] ? 'added' : after[name] ? 'changed' : 'removed' }));
}

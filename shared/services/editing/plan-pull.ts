import { FolderFiles } from '../../base/settings/folder-files.ts';
import { digest } from '../../base/text/digest.ts';
import { publicationHistory } from '../../delivery/config/publications.ts';
import type { Home } from '../../ports/home.ts';
import type { FileEdits } from './draft.ts';
import { isEditable } from './editable-files.ts';
import { versionFiles } from './version-files.ts';

export interface Pull {
  readonly edits: FileEdits;
  /** Files that it would replace, whose content no version has. */
  readonly unpublished: readonly string[];
}

/** What makes a folder hold a version. Only files that the API can change are taken, and none is removed. */
export async function planPull(home: Home, version: string, folder: string): Promise<Pull> {
  const [wanted, local] = [await versionFiles(home, version), new FolderFiles(folder)];
  const edits = new Map<string, Uint8Array | undefined>();
  const replaced = new Map<string, string>();
  for (const name of Object.keys(wanted.digests).filter(isEditable)) {
    const found = await local.read(name);
    if (found && digest(found) === wanted.digests[name]) continue;
    edits.set(name, await wanted.read(name));
    if (found) replaced.set(name, digest(found));
  }
  for await (const earlier of publicationHistory(home)) {
    if (replaced.size === 0) break;
    const { digests } = await versionFiles(home, earlier.version);
    for (const [name, sha256] of replaced) if (digests[name] === sha256) replaced.delete(name);
  }
  return { edits, unpublished: [...replaced.keys()] };
}

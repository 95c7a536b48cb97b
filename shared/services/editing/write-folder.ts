import { mkdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { systemCodeOf } from '../../base/faults/message-of.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import { FolderFiles } from '../../base/settings/folder-files.ts';
import { digest } from '../../base/text/digest.ts';
import { NewerVersion } from '../../delivery/config/publications.ts';
import { flushFolder, writeDraft } from '../../ports/embedded/durable-files.ts';
import type { FileEdits } from './draft.ts';
import type { VersionFiles } from './version-files.ts';

const NEW_FILE_MODE = 0o644;

/** Refuses if somebody has changed one of these files in the folder, since `base` was published from it. */
export async function requireUntouched(folder: string, base: VersionFiles, edits: FileEdits): Promise<void> {
  const files = new FolderFiles(folder);
  for (const [name, content] of edits) {
    const found = await files.read(name);
    const now = found && digest(found);
    if (now === base.digests[name] || now === (content && digest(content))) continue;
    throw new NewerVersion(
      `${name} in the config folder is not as it was published, and this would overwrite it. Publish the folder first (POST /api/config/reload), then make the change again.`,
    );
  }
}

/** All files are written beside their places before any is replaced, so a full disk changes none. */
export async function writeFolder(folder: string, edits: FileEdits): Promise<void> {
  const ready: { path: string; draft: string | undefined }[] = [];
  try {
    for (const [name, content] of edits) {
      const path = await placeOf(folder, name);
      const mode = (await stat(path).catch(() => undefined))?.mode ?? NEW_FILE_MODE;
      ready.push({ path, draft: content && (await writeDraft(dirname(path), content, mode & 0o777)) });
    }
    for (const { path, draft } of ready) await (draft ? rename(draft, path) : rm(path, { force: true }));
    await Promise.all(ready.map(({ path }) => flushFolder(dirname(path))));
  } catch (error) {
    await Promise.all(ready.map(({ draft }) => draft && rm(draft, { force: true })));
    const code = systemCodeOf(error);
    if (code === undefined) throw error;
    throw new UsageError(
      `The config folder cannot be written (${code}). Check its permissions and its disk.`,
    );
  }
}

/** Makes the folders on the way, and follows links only within the config folder. */
async function placeOf(folder: string, name: string): Promise<string> {
  await mkdir(folder, { recursive: true });
  const root = await realpath(folder);
  let path = root;
  for (const [index, step] of name.split('/').entries()) {
    if (index > 0) await mkdir(path, { recursive: true });
    const next = join(path, step);
    path = await realpath(next).catch(() => next);
    if (!path.startsWith(root + sep)) throw new UsageError(`"${name}" is a link out of the config folder.`);
  }
  return path;
}

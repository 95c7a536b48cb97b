import { type CheckedFiles, nameInFolder } from '../../base/settings/config-files.ts';
import { FolderFiles } from '../../base/settings/folder-files.ts';
import { digest } from '../../base/text/digest.ts';
import { type CheckedConfig, checkConfig } from '../../delivery/config/load-config-folder.ts';
import { isEditable, requireEditable } from './editable-files.ts';
import { changedFiles, type FileChange, type VersionFiles } from './version-files.ts';

/** New content by file name. `undefined` removes the file. */
export type FileEdits = ReadonlyMap<string, Uint8Array | undefined>;

/** A published version with some files changed. Nothing of it is stored. */
export interface Draft {
  readonly base: VersionFiles;
  readonly edits: FileEdits;
  /** The config folder that is being served. It supplies the files that no version has used so far. */
  readonly folder?: string | undefined;
}

/** Throws `ConfigError`. It runs no hook module of its own: the base's hooks stay as they are. */
export function checkDraft(draft: Draft): Promise<CheckedConfig> {
  for (const name of draft.edits.keys()) requireEditable(name);
  return checkConfig(() => draftFiles(draft));
}

export function draftFiles({ base, edits, folder }: Draft): CheckedFiles {
  const used = new Map<string, Uint8Array>();
  const onDisk = folder === undefined ? undefined : new FolderFiles(folder);
  const find = async (name: string): Promise<Uint8Array | undefined> =>
    edits.has(name)
      ? edits.get(name)
      : ((await base.read(name)) ?? (isEditable(name) ? onDisk?.read(name) : undefined));
  return {
    used,
    folder,
    show: (name) => name,
    async read(given) {
      const name = nameInFolder(given) ?? '';
      const content = used.get(name) ?? (await find(name));
      if (content) used.set(name, content);
      return content;
    },
    async list(within) {
      const added = [...edits.keys()].filter((name) => within === '' || name.startsWith(`${within}/`));
      const unused = (await onDisk?.list(within))?.filter(isEditable) ?? [];
      const names = new Set([...(await base.list(within)), ...added, ...unused]);
      return [...names].filter((name) => !edits.has(name) || edits.get(name)).sort();
    },
  };
}

/** What publishing would change, and the edited files that it would leave out because nothing names them. */
export function outcomeOf(
  { base, edits }: Draft,
  { files, tableFiles }: CheckedConfig,
): { files: FileChange[]; unused: string[] } {
  const used = new Map([...files.used, ...tableFiles]);
  const digests = Object.fromEntries([...used].map(([name, content]) => [name, digest(content)]));
  return {
    files: changedFiles(base.digests, digests),
    unused: [...edits].flatMap(([name, content]) => (content && !used.has(name) ? [name] : [])),
  };
}

import { z } from 'zod';
import { MAX_CONFIG_FILE_BYTES } from '../../shared/base/settings/folder-files.ts';
import { currentPublication } from '../../shared/delivery/config/config-versions.ts';
import { readAll } from '../../shared/ports/read-all.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import type { Draft } from '../../shared/services/editing/draft.ts';
import { requireEditable } from '../../shared/services/editing/editable-files.ts';
import { versionFiles } from '../../shared/services/editing/version-files.ts';
import type { Call } from './route.ts';
import { readStaged, stagedKey } from './staged-uploads.ts';

/** Below what Lambda takes in one request. */
export const MAX_DRAFT_BYTES = 4 * 1024 * 1024;
const MOST_FILES = 200;

export const versionId = z.string().regex(/^\w{0,64}$/, 'Give a version, as GET /api/config names it.');

const content = z.union(
  [
    z.strictObject({ text: z.string() }),
    z.strictObject({ base64: z.base64() }),
    z.strictObject({ upload: z.string().describe('From POST /api/uploads.') }),
    z.null().describe('Removes the file.'),
  ],
  'Give { "text" }, { "base64" }, { "upload" } or null.',
);

export const draftShape = {
  basedOn: versionId.optional().describe('The version that was edited. Default: the current one.'),
  files: z
    .record(z.string(), content)
    .refine((files) => Object.keys(files).length <= MOST_FILES, `Change at most ${MOST_FILES} files at once.`)
    .default({})
    .describe('Only the files that differ, by their names in the config folder.'),
};

export type DraftBody = z.output<z.ZodObject<typeof draftShape>>;

export async function readDraft(call: Call, { basedOn, files }: DraftBody): Promise<Draft> {
  const { home, principal, configFolder } = call;
  const edits = new Map<string, Uint8Array | undefined>();
  let room = MAX_CONFIG_FILE_BYTES;
  for (const [name, given] of Object.entries(files)) {
    requireEditable(name);
    if (given === null) edits.set(name, undefined);
    else if ('text' in given) edits.set(name, Buffer.from(given.text));
    else if ('base64' in given) edits.set(name, Buffer.from(given.base64, 'base64'));
    else edits.set(name, await readAll(readStaged(home, stagedKey(principal, given.upload), room)));
    room -= edits.get(name)?.length ?? 0;
  }
  const version = basedOn ?? (await currentPublication(home))?.version ?? '';
  return { base: await versionFiles(home, version), edits, folder: configFolder };
}

export function notPublished(): Refusal {
  return new Refusal(409, 'No configuration is published yet. Publish one first.');
}

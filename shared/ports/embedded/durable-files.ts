import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsync,
  linkSync,
  mkdirSync,
  openSync,
  renameSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Bytes } from '../object-store.ts';

const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;
export const DRAFT_NAME = /^\.[0-9a-f-]{36}\.draft$/;

const flush = promisify(fsync);

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

const draftPath = (folder: string): string => join(folder, `.${randomUUID()}.draft`);

/** Writes a new hidden file through to the disk, ready to be renamed, and returns its path. */
export async function writeDraft(folder: string, body: Bytes, mode = PRIVATE_FILE): Promise<string> {
  const path = draftPath(folder);
  const file = openSync(path, 'wx', mode);
  try {
    try {
      if (body instanceof Uint8Array) writeFileSync(file, body);
      else for await (const chunk of body) writeFileSync(file, chunk);
      await flush(file);
    } finally {
      closeSync(file);
    }
    return path;
  } catch (error) {
    removeDraft(path);
    throw error;
  }
}

/** A draft that is a second name of a finished file. Nothing where the disk cannot do that. */
export function linkDraft(folder: string, existing: string): string | undefined {
  const path = draftPath(folder);
  try {
    linkSync(existing, path);
    return path;
  } catch {
    return undefined;
  }
}

/** It is gone already if it was renamed. */
export function removeDraft(path: string): void {
  if (existsSync(path)) unlinkSync(path);
}

/** Replaces a file so that a crash leaves the old one or the new one. */
export async function replaceFile(path: string, body: Bytes): Promise<void> {
  renameSync(await writeDraft(dirname(path), body), path);
  await flushFolder(dirname(path));
}

/** Makes a folder and its parents, so that they survive a loss of power. */
export async function makeFolder(path: string, mode = PRIVATE_FOLDER): Promise<void> {
  const first = mkdirSync(path, { recursive: true, mode });
  if (first === undefined) return;
  for (let made = path; made.length >= first.length && made !== dirname(made); made = dirname(made)) {
    await flushFolder(dirname(made));
  }
}

const waitingFlushes = new Map<string, Promise<void>>();
const runningFlushes = new Map<string, Promise<unknown>>();

/** Makes the names in a folder durable. All who ask while the folder is being flushed share the next flush. */
export function flushFolder(path: string): Promise<void> {
  const waiting = waitingFlushes.get(path) ?? flushFolderNext(path);
  waitingFlushes.set(path, waiting);
  return waiting;
}

async function flushFolderNext(path: string): Promise<void> {
  await runningFlushes.get(path);
  await nextTurn();
  waitingFlushes.delete(path);
  const flushing = flushFolderNow(path);
  runningFlushes.set(
    path,
    Promise.allSettled([flushing]).then(() => runningFlushes.delete(path)),
  );
  return flushing;
}

async function flushFolderNow(path: string): Promise<void> {
  let folder: number | undefined;
  try {
    folder = openSync(path, 'r');
    await flush(folder);
  } catch (error) {
    // Windows and some network file systems cannot flush a folder, and an emptied one may be gone already.
    if (!hasCode(error, 'EISDIR', 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOENT')) throw error;
  } finally {
    if (folder !== undefined) closeSync(folder);
  }
}

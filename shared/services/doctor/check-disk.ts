import { constants, existsSync } from 'node:fs';
import { access, statfs } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { messageOf } from '../../base/faults/message-of.ts';
import { ok, problem, type Verdict, warning } from './finding.ts';

const TOO_LITTLE_BYTES = 200e6;
const LITTLE_BYTES = 2e9;

/** Pages wait there while they are regrouped. Unlike the data folder, Fanfold does not make it. */
export async function checkTemporaryFolder(): Promise<Verdict> {
  const folder = tmpdir();
  const elsewhere = 'set TMPDIR to another temporary folder';
  if (existsSync(folder)) return checkDisk(folder, elsewhere);
  return problem(`The temporary folder ${folder} does not exist.`, `Make it, or ${elsewhere}.`);
}

/** Of a folder that does not exist yet, the one that it would be made in. `elsewhere` says how to move it. */
export async function checkDisk(folder: string, elsewhere: string): Promise<Verdict> {
  let existing = resolve(folder);
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  try {
    // The final slash makes it fail for a file.
    await access(`${existing}/`, constants.W_OK);
  } catch (error) {
    return problem(
      `Fanfold cannot write in ${folder} (${messageOf(error)}).`,
      `Make it a folder that this user can write, or ${elsewhere}.`,
    );
  }
  const { bavail, bsize, files, ffree } = await statfs(existing);
  const advice = `Make room on its disk, or ${elsewhere}.`;
  // A disk that sets no limit to its files reports none at all.
  if (files > 0 && ffree === 0) return problem(`The disk of ${folder} can hold no more files.`, advice);
  const free = bavail * bsize;
  const message = `${folder} has ${free < 1e9 ? `${Math.floor(free / 1e6)} MB` : `${(free / 1e9).toFixed(1)} GB`} free.`;
  if (free >= LITTLE_BYTES) return ok(message);
  return (free < TOO_LITTLE_BYTES ? problem : warning)(message, advice);
}

import { createReadStream } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { InputError } from '../../shared/base/faults/input-error.ts';
import { messageOf } from '../../shared/base/faults/message-of.ts';

/** Refuses a file that cannot be read, and gives the size of one that can. `-` is standard input. */
export async function checkSpoolFile(file: string): Promise<number | undefined> {
  if (file === '-') return undefined;
  await access(file, constants.R_OK).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(`${file}: ${error.code === 'ENOENT' ? 'no such file.' : messageOf(error)}`);
  });
  const stats = await stat(file);
  if (stats.isDirectory()) throw new InputError(`${file}: this is a folder. Name a spool file in it.`);
  return stats.size;
}

/** The bytes as they are, archives unopened. */
export function readSpoolFile(file: string): AsyncIterable<Uint8Array> {
  return file === '-' ? process.stdin : createReadStream(file, { highWaterMark: 1024 * 1024 });
}

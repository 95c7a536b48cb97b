import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../base/faults/message-of.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import { hasCode, makeFolder, replaceFile } from './durable-files.ts';

export const DATA_FORMAT = 1;
const MARKER = 'fanfold-data.json';

/** Makes sure that this version can work in a data folder, marking a new one if `create` allows. */
export async function checkDataFormat(folder: string, create: boolean): Promise<void> {
  const marker = join(folder, MARKER);
  let text: string;
  try {
    text = readFileSync(marker, 'utf8');
  } catch (cause) {
    if (!hasCode(cause, 'ENOENT')) throw unusable(folder, cause);
    if (!create) {
      throw new UsageError(
        `${folder} holds no Fanfold data. Give --data the folder that "run" or "serve" used.`,
      );
    }
    return mark(folder, marker);
  }
  const format = Number(/"format"\s*:\s*(\d+)/.exec(text)?.[1]);
  if (!format) throw new UsageError(`${marker} is damaged. Restore the data folder from a backup.`);
  if (format > DATA_FORMAT) {
    throw new UsageError(
      `${folder} was written by a newer Fanfold (data format ${format}; this one reads ${DATA_FORMAT}). Upgrade Fanfold.`,
    );
  }
}

async function mark(folder: string, marker: string): Promise<void> {
  try {
    await makeFolder(folder);
    await replaceFile(marker, Buffer.from(`${JSON.stringify({ format: DATA_FORMAT })}\n`));
  } catch (cause) {
    throw unusable(folder, cause);
  }
}

function unusable(folder: string, cause: unknown): UsageError {
  const why = hasCode(cause, 'ENOTDIR') ? 'it is not a folder' : messageOf(cause);
  return new UsageError(
    `${folder} cannot hold Fanfold's data: ${why}. Give --data a folder that you can write.`,
    {
      cause,
    },
  );
}

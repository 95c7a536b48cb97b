import { createHash } from 'node:crypto';
import { appendFileSync, createWriteStream, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { ExportedFile } from '../../shared/services/data-export/export-archive.ts';
import { EXIT } from '../exit-codes.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { print, showProgress, tell } from '../terminal.ts';

export function define(program: Command): void {
  const command = program
    .command('export')
    .description('write every document, job and original into a folder, in open formats')
    .argument('<folder>', 'new or empty');
  addHomeOptions(command).action(async (folder: string, options: HomeOptions) => {
    const found = statSync(folder, { throwIfNoEntry: false });
    if (found && (!found.isDirectory() || readdirSync(folder).length > 0))
      throw new UsageError(`${folder} is not an empty folder. Name a new one.`);
    const { exportedFiles } = await import('../../shared/services/data-export/export-archive.ts');
    const { default: pMap } = await import('p-map');
    let [files, faults] = [0, 0];
    const save = async (file: ExportedFile): Promise<void> => {
      try {
        await write(folder, file);
        files++;
        showProgress(() => countOf(files, 'file'));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOSPC') throw error;
        // One damaged file must not keep the rest from its owner.
        tell(`${file.path}: ${messageOf(error)}`);
        faults++;
      }
    };
    await withHome(options, (home) => pMap(exportedFiles(home), save, { concurrency: 8 }));
    print(
      `Wrote ${countOf(files, 'file')} to ${folder}${faults > 0 ? `; ${faults} more could not be read whole` : ''}.`,
    );
    if (faults > 0) process.exitCode = EXIT.failed;
  });
}

async function write(folder: string, { path, bytes, sha256 }: ExportedFile): Promise<void> {
  const target = join(folder, path);
  mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
  const hash = createHash('sha256');
  async function* hashed(): AsyncGenerator<Uint8Array> {
    for await (const chunk of bytes) {
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(hashed(), createWriteStream(target, { mode: 0o600 })).catch((error: unknown) => {
    rmSync(target, { force: true });
    throw error;
  });
  const actual = hash.digest('hex');
  appendFileSync(join(folder, 'SHA256SUMS'), `${sha256 ?? actual}  ${path}\n`);
  if (sha256 && sha256 !== actual) throw new Error('It has changed since it was stored.');
}

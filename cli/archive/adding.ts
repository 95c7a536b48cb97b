import {
  constants,
  copyFileSync,
  createReadStream,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, join, parse } from 'node:path';
import type { Command } from 'commander';
import { type MaybeReason, reasonOf } from '../../shared/base/faults/reason.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { wildcard } from '../../shared/base/text/wildcard.ts';
import { EXIT } from '../exit-codes.ts';
import { operatorName } from '../operations/operator-name.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { repeatable } from '../options/option-values.ts';
import { print, printJson, tell } from '../terminal.ts';
import { keysFrom } from './query-options.ts';
import { showDocument } from './show-documents.ts';

interface Options extends HomeOptions {
  readonly key?: string[];
  readonly description?: string;
  readonly json?: boolean;
}

interface AddOptions extends Options {
  readonly type?: string;
  readonly replaces?: string;
}

interface ImportOptions extends Options {
  readonly type: string;
  readonly keys?: string;
  readonly separator: string;
  readonly include: string;
  readonly done?: string;
  readonly failed?: string;
}

export function defineAdding(archive: Command): void {
  const withKeys = (command: Command): Command =>
    addHomeOptions(command)
      .option('--key <key=value>', 'a key; repeatable', repeatable)
      .option('--description <text>', 'a description')
      .option('--json', 'print JSON');
  withKeys(archive.command('add').description('archive any file').argument('<file>'))
    .option('--type <type>', 'its document type')
    .option('--replaces <id>', "make it this document's next version")
    .action(add);
  withKeys(
    archive
      .command('import')
      .description("archive a folder's files, with keys cut from their names")
      .argument('<folder>'),
  )
    .requiredOption('--type <type>', 'their document type')
    .option('--keys <names>', 'the parts of a name in order, such as invoice,_,date:DMY; _ skips one')
    .option('--separator <text>', 'what stands between the parts', '-')
    .option('--include <pattern>', 'only files with such a name', '*')
    .option('--done <folder>', 'move each archived file there')
    .option('--failed <folder>', 'move each rejected file there')
    .action(importFolder);
}

async function add(file: string, options: AddOptions): Promise<void> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`${file} is not a file.`);
  if (options.type === undefined && options.replaces === undefined)
    throw new UsageError('Give its document type with --type.');
  const keys = keysFrom(options.key);
  const { uploadDocument } = await import('../../shared/services/archive/upload-document.ts');
  const { getDocument } = await import('../../shared/delivery/archive/reach.ts');
  await withHome({ ...options, create: true }, async (home) => {
    const replaces =
      options.replaces === undefined ? undefined : await getDocument(home, 'all', options.replaces);
    const { document, isNew } = await uploadDocument(home, {
      type: options.type ?? replaces?.type ?? '',
      keys,
      name: basename(file),
      content: () => createReadStream(file),
      description: options.description,
      replaces,
      by: operatorName(),
    });
    if (!isNew) tell(`${file} was in the archive already.`);
    showDocument(document, options);
  });
}

async function importFolder(folder: string, options: ImportOptions): Promise<void> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`${folder} is not a folder.`);
  const { type, description, json } = options;
  const { uploadDocument } = await import('../../shared/services/archive/upload-document.ts');
  const { keysFromName } = await import('../../shared/services/archive/keys-from-name.ts');
  const [shared, keysIn] = [
    keysFrom(options.key),
    keysFromName(options.keys?.split(',') ?? [], options.separator),
  ];
  const isIncluded = wildcard(options.include);
  const names = readdirSync(folder).filter(
    (name) =>
      !name.startsWith('.') &&
      isIncluded(name) &&
      statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
  );
  const files: ({ name: string; id?: string; isNew?: boolean } & MaybeReason)[] = [];
  await withHome({ ...options, create: true }, async (home) => {
    // One at a time and by name, so that versions keep their order.
    for (const name of names.sort()) {
      const path = join(folder, name);
      try {
        const upload = { type, name, description, keys: { ...shared, ...keysIn(name) }, by: operatorName() };
        const { document, isNew } = await uploadDocument(home, {
          ...upload,
          content: () => createReadStream(path),
        });
        files.push({ name, id: document.id, isNew });
        if (!json) print(`${document.id}  ${name}${isNew ? '' : ' (there already)'}`);
        if (options.done) moveInto(options.done, path);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        files.push({ name, ...reasonOf(error) });
        tell(`${name}: ${error.message}`);
        if (options.failed) moveInto(options.failed, path);
      }
    }
  });
  const rejected = files.filter(({ reason }) => reason).length;
  if (json) printJson({ files });
  tell(`${files.length - rejected} archived, ${rejected} rejected.`);
  if (rejected > 0) process.exitCode = EXIT.attention;
}

/** It replaces nothing, and works across disks. */
function moveInto(folder: string, path: string): void {
  mkdirSync(folder, { recursive: true });
  const { name, ext } = parse(path);
  let target = join(folder, name + ext);
  for (let copy = 2; existsSync(target); copy++) target = join(folder, `${name} (${copy})${ext}`);
  copyFileSync(path, target, constants.COPYFILE_EXCL);
  rmSync(path);
}

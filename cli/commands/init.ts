import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join, relative } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { nameInFolder, SETTINGS_FILE } from '../../shared/base/settings/config-files.ts';
import { FolderFiles } from '../../shared/base/settings/folder-files.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { readAll } from '../../shared/ports/read-all.ts';
import type { Draft } from '../../shared/services/drafting/draft-config.ts';
import type { SampleSource } from '../../shared/services/drafting/read-sample.ts';
import { commandName } from '../options/command-name.ts';
import { addInputOptions, type InputOptions, inputSettingsFrom } from '../options/input-options.ts';
import { shellWord } from '../options/shell-word.ts';
import { print, printJson } from '../terminal.ts';

interface InitOptions extends InputOptions {
  readonly config: string;
  readonly name?: string;
  readonly key?: string;
  readonly add?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('init')
    .description('draft a config folder from a sample spool')
    .argument('<file>', 'the sample, or - for standard input')
    .requiredOption('--config <dir>', 'the folder to write fanfold.yaml in')
    .option('--name <name>', "the report's name (default: from its title)")
    .option('--key <field>', 'split by this field, or by none, in place of the best guess')
    .option('--add', 'add the report to the fanfold.yaml that is there')
    .option('--force', 'replace the fanfold.yaml that is there')
    .option('--json', 'print JSON');
  addInputOptions(command).action(init);
}

async function init(file: string, options: InitOptions): Promise<void> {
  const { draftConfig } = await import('../../shared/services/drafting/draft-config.ts');
  const path = join(options.config, SETTINGS_FILE);
  const existing = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined;
    throw new UsageError(`${path} cannot be read (${error.code}). --config names a folder.`);
  });
  if (existing !== undefined && options.add === options.force)
    throw new UsageError(
      `${path} exists. Give either --add, to add this report to it, or --force, to replace it.`,
    );
  const draft = await draftConfig(await sampleSource(file, options), {
    input: inputSettingsFrom({ ...options, resources: resourceFolder(options) }),
    name: options.name,
    key: options.key,
    addTo: options.add ? existing : undefined,
  });
  await mkdir(options.config, { recursive: true });
  await writeFile(path, draft.settings);
  const { loadConfig } = await import('../load-config.ts');
  await loadConfig(options.config);
  if (options.json) printJson(draft);
  else printDraft(draft, file, options.config, path);
}

/** The report names its AFP resources from the config folder, since they are published with it. */
function resourceFolder({ config, resources }: InitOptions): string | undefined {
  if (resources === undefined) return undefined;
  const within = nameInFolder(relative(config, resources));
  if (within === undefined)
    throw new UsageError(
      `${resources} is outside ${config}. Copy it there, and give that copy as --resources.`,
    );
  return within;
}

async function sampleSource(file: string, options: InitOptions): Promise<SampleSource> {
  const { openSpoolSource } = await import('../spools/spool-source.ts');
  const piped = file === '-' ? await readAll((await openSpoolSource(file, options)).bytes) : undefined;
  return {
    name: piped ? 'stdin' : basename(options.member ?? file),
    files: new FolderFiles(options.config),
    async *read() {
      yield* piped ? [piped] : (await openSpoolSource(file, options)).bytes;
    },
  };
}

function printDraft(
  { name, pagesStudied, fields, why }: Draft,
  file: string,
  folder: string,
  path: string,
): void {
  const row = (topic: string, text: string): void => print(`  ${topic.padEnd(11)}${text}`);
  print(`Wrote the report "${name}" to ${path}, from ${countOf(pagesStudied, 'page')}.\n`);
  row('Format', why.format);
  row('Title', why.title);
  row('Split key', why.key);
  for (const text of Object.values(why.runnersUp)) row('Runner-up', text);
  row('Fields', fields.map((field) => field.name).join(', ') || 'None.');
  row('Email', why.email);
  row('Columns', why.columns);
  print('\nFor another key, run this again with --force --key FIELD. To try the draft, which mails nobody:');
  print(`  ${commandName()} run ${shellWord(file)} --config ${shellWord(folder)} --data data`);
}

#!/usr/bin/env node
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, extname } from 'node:path';
import { Command, CommanderError } from 'commander';
import { messageOf } from '../shared/base/faults/message-of.ts';
import { UsageError } from '../shared/base/faults/usage-error.ts';
import { EXIT } from './exit-codes.ts';
import { clearProgress, tell } from './terminal.ts';

/** Each file in `commands/` adds the command that it is named after. The operations add their own. */
interface CommandModule {
  define(program: Command): void;
}

interface Manifest {
  readonly version: string;
  readonly description: string;
}

async function buildProgram(wanted = ''): Promise<Command> {
  const { version, description }: Manifest = createRequire(import.meta.url)('fanfold/package.json');
  const program = new Command('fanfold').description(description).version(version).exitOverride();

  const folder = new URL('commands/', import.meta.url);
  const extension = extname(import.meta.url);
  const commands = new Map<string, (program: Command) => void | Promise<void>>();
  for (const file of readdirSync(folder).filter((name) => name.endsWith(extension))) {
    const load = (): Promise<CommandModule> => import(new URL(file, folder).href);
    commands.set(basename(file, extension), async () => (await load()).define(program));
  }
  // Loading only the command asked for keeps start-up short.
  if (!commands.has(wanted)) {
    const { operationCommands } = await import('./operations/operation-commands.ts');
    for (const [name, define] of operationCommands()) commands.set(name, define);
  }
  for (const name of commands.has(wanted) ? [wanted] : [...commands.keys()].sort())
    await commands.get(name)?.(program);
  return program;
}

// The reader of a pipe, such as `head`, may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') tell(`fanfold: standard output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? undefined : EXIT.failed);
});

try {
  await (await buildProgram(process.argv[2])).parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
  } else {
    tell(process.env.FANFOLD_DEBUG && error instanceof Error ? `${error.stack}` : messageOf(error));
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
} finally {
  clearProgress();
}

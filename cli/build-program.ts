import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, extname } from 'node:path';
import { Command } from 'commander';

/** Each file in `commands/` adds the command that it is named after. The operations add their own. */
interface CommandModule {
  define(program: Command): void;
}

interface Manifest {
  readonly version: string;
  readonly description: string;
}

/** With only the `wanted` command, if there is one of that name; else with all. */
export async function buildProgram(wanted = ''): Promise<Command> {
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

import type { Command } from 'commander';
import type { ArchivedDocument } from '../../shared/delivery/archive/archived-document.ts';
import type { Home } from '../../shared/ports/home.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';

export interface DocumentOptions extends HomeOptions {
  readonly json?: boolean;
}

/** A command whose first argument is a document's id. `act` gets the arguments after it. */
export function documentCommand<Options extends DocumentOptions>(
  archive: Command,
  name: string,
  description: string,
  act: (home: Home, document: ArchivedDocument, options: Options, rest: string[]) => Promise<void> | void,
): Command {
  const command = addHomeOptions(
    archive.command(name).description(description).argument('<id>', 'as fanfold search lists it'),
  );
  return command.action(() => {
    const [id = '', ...rest] = command.args;
    const options = command.opts() as Options;
    return withHome(options, async (home) => {
      const { getDocument } = await import('../../shared/delivery/archive/reach.ts');
      await act(home, await getDocument(home, 'all', id), options, rest);
    });
  });
}

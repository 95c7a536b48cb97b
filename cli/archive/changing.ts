import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { ArchivedDocument } from '../../shared/delivery/archive/archived-document.ts';
import type { Home } from '../../shared/ports/home.ts';
import { operatorName } from '../operations/operator-name.ts';
import { commandName } from '../options/command-name.ts';
import { homeFlag, isEmbedded } from '../options/home-options.ts';
import { tell } from '../terminal.ts';
import { type DocumentOptions, documentCommand } from './document-command.ts';
import { keysFrom } from './query-options.ts';
import { keysOf, showDocument } from './show-documents.ts';

interface Options extends DocumentOptions {
  readonly description?: string;
  readonly to?: string;
  readonly yes?: boolean;
}

export function defineChanging(archive: Command): void {
  documentCommand(archive, 'correct', "change a document's keys or description", correct)
    .argument('[key=value...]', 'a blank value removes the key')
    .option('--description <text>', 'its new description')
    .option('--json', 'print JSON');
  documentCommand(archive, 'resend', 'send again what was sent for a document', resend).option(
    '--to <address>',
    'mail the archived copy to this address instead',
  );
  documentCommand(archive, 'delete', 'remove a document for good', remove).option('--yes', 'really do it');
}

async function correct(
  home: Home,
  document: ArchivedDocument,
  options: Options,
  pairs: string[],
): Promise<void> {
  const { description } = options;
  if (pairs.length === 0 && description === undefined)
    throw new UsageError('Say what to change: KEY=VALUE, or --description.');
  const { correctDocument } = await import('../../shared/services/archive/change-document.ts');
  showDocument(
    await correctDocument(home, document, { keys: keysFrom(pairs), description, by: operatorName() }),
    options,
  );
}

async function resend(home: Home, document: ArchivedDocument, options: Options): Promise<void> {
  const { resendDocument } = await import('../../shared/services/archive/resend-document.ts');
  const { job, destinations } = await resendDocument(home, document, { to: options.to, by: operatorName() });
  tell(`${job ? 'Queued again for' : 'Sent to'} ${destinations.join('; ')}.`);
  if (job && isEmbedded(home))
    await (await import('../jobs/finish-jobs.ts')).finishJobs(home, [job], options);
  else if (job) tell(`${commandName()} status ${job} ${homeFlag(options)} shows how it goes.`);
}

async function remove(home: Home, document: ArchivedDocument, { yes }: Options): Promise<void> {
  const { id, type, name, source } = document;
  const also = source ? ", and its job's original if no other document needs it" : '';
  if (!yes)
    throw new UsageError(
      `This removes the ${type} ${name} (${keysOf(document)}) for good${also}. Add --yes.`,
    );
  await (await import('../../shared/services/archive/retention/remove-document.ts')).removeDocument(
    home,
    document,
    {
      by: operatorName(),
    },
  );
  tell(`Removed document ${id}.`);
}

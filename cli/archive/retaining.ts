import type { Command } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import type { ArchiveEvent } from '../../shared/delivery/archive/archive-log.ts';
import { type ArchivedDocument, DOCUMENT_ID } from '../../shared/delivery/archive/archived-document.ts';
import type { Home } from '../../shared/ports/home.ts';
import { EXIT } from '../exit-codes.ts';
import { operatorName } from '../operations/operator-name.ts';
import { addHomeOptions, type HomeOptions, withHome } from '../options/home-options.ts';
import { wholeNumber } from '../options/option-values.ts';
import { print, printJson, tell } from '../terminal.ts';
import { addQueryOptions, type QueryOptions, queryFrom } from './query-options.ts';
import { keysOf } from './show-documents.ts';

interface HoldOptions extends QueryOptions {
  readonly reason?: string;
  readonly lift?: boolean;
}

interface SweepFlags extends HomeOptions {
  readonly dryRun?: boolean;
  readonly config?: string;
  readonly json?: boolean;
}

export function defineRetaining(archive: Command): void {
  const command = (name: string, description: string): Command =>
    addHomeOptions(archive.command(name).description(description));
  addQueryOptions(command('hold', 'put documents under legal hold, or lift it'))
    .argument('[id or term...]', 'ids, or terms as in fanfold search')
    .option('--reason <text>', 'why; with --lift, only the holds with this reason')
    .option('--lift', 'end the hold instead')
    .action((terms: string[], options: HoldOptions) =>
      withHome(options, (home) => hold(home, terms, options)),
    );
  command('sweep', 'remove what is past its time; the schedule does this daily')
    .option('--dry-run', 'list what would go, and remove nothing')
    .option('--config <dir>', 'with --dry-run: by the rules in this folder, before they are published')
    .option('--json', 'print JSON')
    .action((options: SweepFlags) => withHome(options, (home) => sweep(home, options)));
  command('log', 'rejections and removals, newest first')
    .option('--limit <count>', 'how many', wholeNumber, 50)
    .option('--json', 'print JSON')
    .action((options: SweepFlags & { limit: number }) =>
      withHome(options, (home) => log(home, options.limit, options.json)),
    );
}

async function* chosen(
  home: Home,
  terms: readonly string[],
  options: HoldOptions,
): AsyncGenerator<ArchivedDocument> {
  const { getDocument } = await import('../../shared/delivery/archive/reach.ts');
  if (terms.length > 0 && terms.every((term) => DOCUMENT_ID.test(term)))
    return yield* await Promise.all(terms.map((id) => getDocument(home, 'all', id)));
  const { type, since, until, job, description, held } = options;
  if (terms.length === 0 && !(type || since || until || job || description || held))
    throw new UsageError('Say which documents: give ids, or search terms.');
  const { allDocuments } = await import('../../shared/services/archive/search/search.ts');
  yield* allDocuments(home, 'all', { ...queryFrom(terms, options), superseded: true });
}

async function hold(home: Home, terms: readonly string[], options: HoldOptions): Promise<void> {
  const { liftHold, placeHold } = await import('../../shared/services/archive/change-document.ts');
  const { reason, lift } = options;
  if (!lift && !reason) throw new UsageError('Say why with --reason, or give --lift.');
  const by = operatorName();
  let count = 0;
  for await (const document of chosen(home, terms, options)) {
    const isOther = document.hold && reason !== undefined && document.hold.reason !== reason;
    if (isOther) tell(`Document ${document.id} stays under its hold: ${document.hold.reason}`);
    if (isOther && !lift) process.exitCode = EXIT.attention;
    if (isOther || (lift && !document.hold)) continue;
    await (lift ? liftHold(home, document, { by }) : placeHold(home, document, { reason: reason ?? '', by }));
    count++;
  }
  print(`${countOf(count, 'document')} ${lift ? 'no longer' : 'now'} under legal hold.`);
}

async function sweep(home: Home, { dryRun, config, json }: SweepFlags): Promise<void> {
  if (config !== undefined && !dryRun)
    throw new UsageError('--config goes with --dry-run. Only published rules remove anything.');
  const { sweepArchive } = await import('../../shared/services/archive/retention/sweep.ts');
  const rules =
    config === undefined
      ? undefined
      : (await (await import('../../shared/delivery/config/load-config-folder.ts')).loadConfigFolder(config))
          .settings;
  const items: object[] = [];
  const show = (item: object, line: string): void => void (json ? items.push(item) : print(line));
  const result = await sweepArchive(home, {
    dryRun,
    rules,
    onDocument: (document, why) =>
      show(
        { document: document.id, why },
        `document ${document.id}  ${document.type} ${keysOf(document)}: ${why}`,
      ),
    onJob: ({ id, name }) => show({ job: id }, `job ${id}  ${name}: original and working files`),
  });
  if (json) return printJson({ dryRun: dryRun ?? false, ...result, items });
  const held = result.held > 0 ? ` Legal hold keeps ${result.held} more.` : '';
  tell(
    `${dryRun ? 'Would remove' : 'Removed'} ${countOf(result.documents, 'document')} and the files of ${countOf(result.jobs, 'job')}.${held}`,
  );
}

async function log(home: Home, limit: number, json = false): Promise<void> {
  const { archiveLog } = await import('../../shared/delivery/archive/archive-log.ts');
  const events: ArchiveEvent[] = [];
  for await (const event of archiveLog(home.table)) if (events.push(event) === limit) break;
  if (json) printJson({ events });
  else if (events.length === 0) tell('Nothing has been rejected or removed.');
  else
    print(
      inColumns(
        events.map(({ at, event, type, id, by, detail }) => [at, event, type, id ?? '-', by ?? '-', detail]),
      ),
    );
}

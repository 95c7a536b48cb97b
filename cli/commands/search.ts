import { type Command, Option } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { suggestion } from '../../shared/base/text/closest.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { ArchivedDocument } from '../../shared/delivery/archive/archived-document.ts';
import type { ArchiveQuery } from '../../shared/delivery/archive/search/query.ts';
import type { Home } from '../../shared/ports/home.ts';
import { addQueryOptions, type QueryOptions, queryFrom, TERMS_HELP } from '../archive/query-options.ts';
import { saveFile } from '../archive/save-file.ts';
import { keysOf, listDocuments, showHits } from '../archive/show-documents.ts';
import { addHomeOptions, withHome } from '../options/home-options.ts';
import { wholeNumber } from '../options/option-values.ts';
import { print, printJson, tell } from '../terminal.ts';

interface Options extends QueryOptions {
  readonly text?: string;
  readonly zip?: string;
  readonly limit?: number;
  readonly after?: string;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('search')
    .description('find archived documents, newest first')
    .argument('[term...]', TERMS_HELP);
  addQueryOptions(addHomeOptions(command))
    .option(
      '--text <text>',
      'only those that hold this text, with page and line; needs --since, a key or --job',
    )
    .addOption(
      new Option('--zip <file>', 'write every match into a zip file').conflicts(['text', 'limit', 'json']),
    )
    .option('--limit <count>', 'how many to list; with --text, how many to look through', wholeNumber)
    .option('--after <place>', 'go on where an earlier search stopped')
    .option('--json', 'print JSON')
    .action((terms: string[], options: Options) =>
      withHome(options, async (home) => {
        const query = { ...queryFrom(terms, options), limit: options.limit, after: options.after };
        await checkTypes(home, query.types);
        if (options.zip !== undefined) return zip(home, query, options.zip);
        return options.text === undefined
          ? list(home, query, options)
          : findText(home, query, options.text, options);
      }),
    );
}

async function checkTypes(home: Home, types: readonly string[] = []): Promise<void> {
  const { knownTypes } = await import('../../shared/delivery/archive/search/query.ts');
  const { currentRules } = await import('../../shared/services/archive/current-rules.ts');
  const known = await knownTypes(home.table, await currentRules(home), 'all');
  const stray = types.find((type) => !known.has(type));
  if (stray !== undefined && known.size > 0)
    throw new UsageError(`The archive has no type "${stray}". ${suggestion(stray, known.keys())}`);
}

async function list(home: Home, query: ArchiveQuery, { json }: Options): Promise<void> {
  const page = await (await import('../../shared/services/archive/search/search.ts')).searchArchive(
    home,
    'all',
    query,
  );
  if (json) return printJson(page);
  if (page.documents.length > 0) listDocuments(page.documents);
  else tell(page.next ? 'No document matches so far.' : 'No document matches.');
  if (page.next) tell(`There may be more: add --after ${page.next}`);
}

async function findText(
  home: Home,
  query: ArchiveQuery,
  text: string,
  { json, limit }: Options,
): Promise<void> {
  const { findInArchive } = await import('../../shared/services/archive/find-text.ts');
  const documents = [];
  let [searched, withoutText, next] = [0, 0, query.after];
  do {
    const part = await findInArchive(home, 'all', { ...query, after: next }, { text });
    [searched, withoutText, next] = [searched + part.searched, withoutText + part.withoutText, part.next];
    if (json) documents.push(...part.documents);
    for (const { document, hits, next: more } of json ? [] : part.documents) {
      print(`${document.id}  ${document.type}  ${keysOf(document)}`);
      showHits(hits, '  ');
      if (more) print('  ...');
    }
  } while (next && limit === undefined);
  if (json) return printJson({ documents, searched, withoutText, next });
  tell(
    `Searched ${countOf(searched, 'document')}${withoutText > 0 ? `, ${withoutText} of them without text` : ''}.`,
  );
  if (next) tell(`There may be more: add --after ${next}`);
}

async function zip(home: Home, query: ArchiveQuery, file: string): Promise<void> {
  const { allDocuments } = await import('../../shared/services/archive/search/search.ts');
  const { zipDocuments } = await import('../../shared/services/archive/fetch-document.ts');
  const documents: ArchivedDocument[] = [];
  for await (const document of allDocuments(home, 'all', query)) documents.push(document);
  if (documents.length === 0) return tell('No document matches, so nothing was written.');
  tell(`${countOf(documents.length, 'document')} found.`);
  await saveFile(file, file, zipDocuments(home, documents));
}

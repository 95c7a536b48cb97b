import { Readable } from 'node:stream';
import { type Command, Option } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { Span } from '../../shared/base/settings/value-schemas.ts';
import type { ArchivedDocument } from '../../shared/delivery/archive/archived-document.ts';
import type { Home } from '../../shared/ports/home.ts';
import type { TextHit } from '../../shared/services/archive/find-text.ts';
import { operatorName } from '../operations/operator-name.ts';
import { printJson, tell } from '../terminal.ts';
import { type DocumentOptions, documentCommand } from './document-command.ts';
import { parsePages } from './query-options.ts';
import { saveFile } from './save-file.ts';
import { showDocument, showHits } from './show-documents.ts';

interface Options extends DocumentOptions {
  readonly output?: string;
  readonly pages?: Span;
  readonly text?: boolean;
  readonly matchCase?: boolean;
  readonly current?: boolean;
  readonly store?: boolean;
}

const OUTPUT = ['-o, --output <file>', "- is standard output. Default: the document's name"] as const;

export function defineReading(archive: Command): void {
  documentCommand(archive, 'show', "a document's keys and history", (_home, document, options) =>
    showDocument(document, options),
  ).option('--json', 'print JSON');
  documentCommand(archive, 'get', 'fetch a document, or some of its pages', get)
    .option(...OUTPUT)
    .option('--pages <range>', 'only these pages, such as 3-5', parsePages)
    .option('--text', 'its text instead, by default on standard output');
  documentCommand(archive, 'find', 'find text in a document, with page and line', find)
    .argument('<text>')
    .option('--match-case', 'tell capitals from small letters')
    .option('--json', 'print JSON');
  documentCommand(archive, 'render', 'lay a document out again from its original', render)
    .option(...OUTPUT)
    .option('--current', 'use the design and tables as they are now')
    .addOption(
      new Option('--store', 'archive it as the next version, instead of writing a file').conflicts('output'),
    );
}

function requireText({ id, text }: ArchivedDocument): void {
  if (!text) throw new UsageError(`No text could be read from document ${id} when it was stored.`);
}

async function get(home: Home, document: ArchivedDocument, { output, pages, text }: Options): Promise<void> {
  if (text) {
    requireText(document);
    const { asPlainText } = await import('../../shared/services/archive/read-text.ts');
    return saveFile(output ?? '-', document.name, asPlainText(home, document, pages));
  }
  const { readContent, readPdfPages } = await import('../../shared/services/archive/fetch-document.ts');
  const bytes = pages
    ? Readable.from([await readPdfPages(home, document, pages)])
    : readContent(home, document);
  await saveFile(output, document.name, bytes);
}

async function find(
  home: Home,
  document: ArchivedDocument,
  { matchCase, json }: Options,
  [text = '']: string[],
): Promise<void> {
  requireText(document);
  const { findInDocument } = await import('../../shared/services/archive/find-text.ts');
  const hits: TextHit[] = [];
  for (let from: number | undefined = 1; from !== undefined; ) {
    const part = await findInDocument(home, document, { text, matchCase, from, hits: 1000 });
    hits.push(...part.hits);
    from = part.next;
  }
  if (json) printJson({ hits });
  else if (hits.length === 0) tell('The text is not in this document.');
  else showHits(hits);
}

async function render(
  home: Home,
  document: ArchivedDocument,
  { output, current, store }: Options,
): Promise<void> {
  const { renderAgain, renderAsVersion } = await import('../../shared/services/archive/render-again.ts');
  if (store) return showDocument(await renderAsVersion(home, document, { current, by: operatorName() }), {});
  const { name, bytes } = await renderAgain(home, document, { current });
  await saveFile(output, name, bytes);
}

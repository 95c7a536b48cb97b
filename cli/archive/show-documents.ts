import { inColumns } from '../../shared/base/text/in-columns.ts';
import { showInstant } from '../../shared/base/text/show-instant.ts';
import type { ArchivedDocument } from '../../shared/delivery/archive/archived-document.ts';
import type { TextHit } from '../../shared/services/archive/find-text.ts';
import { print, printJson } from '../terminal.ts';

export function keysOf({ keys }: ArchivedDocument): string {
  return Object.entries(keys)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}

export function listDocuments(documents: readonly ArchivedDocument[]): void {
  const rows = documents.map((document) => {
    const { id, storedAt, type, text, name, hold, supersededBy } = document;
    const marks = (hold ? ' (legal hold)' : '') + (supersededBy ? ' (superseded)' : '');
    return [id, showInstant(storedAt), type, String(text?.pages ?? '-'), name, keysOf(document) + marks];
  });
  print(inColumns([['ID', 'STORED (UTC)', 'TYPE', 'PAGES', 'NAME', 'KEYS'], ...rows]));
}

export function showDocument(document: ArchivedDocument, { json }: { readonly json?: boolean }): void {
  if (json) return void printJson(document);
  const { id, type, name, description, size, sha256, text, source, version, supersededBy, hold } = document;
  const facts = Object.entries({
    Document: id,
    Type: type,
    Keys: keysOf(document),
    Name: name,
    Description: description,
    Bytes: String(size),
    Pages: text && String(text.pages),
    'SHA-256': sha256,
    Job: source?.job,
    Version: `${version}${supersededBy ? `, superseded by ${supersededBy}` : ''}`,
    'Legal hold': hold?.reason,
  }).flatMap(([label, value]) => (value ? [[label, value]] : []));
  const history = document.history.map(({ at, event, detail = '' }) => [showInstant(at), event, detail]);
  print(`${inColumns(facts)}\n\n${inColumns(history)}`);
}

export function showHits(hits: readonly TextHit[], indent = ''): void {
  for (const { page, line, text } of hits) print(`${indent}page ${page} line ${line}: ${text.trim()}`);
}

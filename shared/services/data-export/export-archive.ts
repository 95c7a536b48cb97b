import { asNamePart } from '../../base/templates/escapes.ts';
import { archiveLog } from '../../delivery/archive/archive-log.ts';
import type { ArchivedDocument } from '../../delivery/archive/archived-document.ts';
import { currentPublication } from '../../delivery/config/config-versions.ts';
import { originalKey } from '../../delivery/jobs/job-objects.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import type { Home } from '../../ports/home.ts';
import { AccessLog } from '../access/access-log.ts';
import { readContent, uniqueFileName } from '../archive/fetch-document.ts';
import { asPlainText } from '../archive/read-text.ts';
import { allDocuments } from '../archive/search/search.ts';
import { versionFiles } from '../editing/version-files.ts';
import { describeJob } from '../status/describe-job.ts';

export interface ExportedFile {
  /** Relative, with `/` between folders. No part of it can lead elsewhere. */
  readonly path: string;
  readonly bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** What the bytes must come to, where that was recorded. */
  readonly sha256?: string | undefined;
}

const asJson = (value: unknown, indent?: number): Buffer =>
  Buffer.from(`${JSON.stringify(value, undefined, indent)}\n`);

/** Everything that a user has given Fanfold or had it make, as files that need no Fanfold to read. */
export async function* exportedFiles(home: Home): AsyncGenerator<ExportedFile> {
  for await (const document of allDocuments(home, 'all', { superseded: true }))
    yield* documentFiles(home, document);

  for await (const { id, name, sha256, closing, removedAt } of new JobStore(home.table).newestFirst()) {
    async function* described(): AsyncGenerator<Uint8Array> {
      yield asJson(await describeJob(home, id, { audit: true }), 2);
    }
    yield { path: `jobs/${id}/job.json`, bytes: described() };
    // A job whose upload was lost never had one.
    if (closing || removedAt || (!sha256 && !(await home.objects.head(originalKey(id))))) continue;
    yield {
      path: `jobs/${id}/original-${asNamePart(name.slice(-50) || 'spool')}`,
      bytes: home.objects.read(originalKey(id)),
      sha256,
    };
  }

  const version = (await currentPublication(home))?.version;
  const files = version === undefined ? undefined : await versionFiles(home, version);
  for (const name of (await files?.list('')) ?? [])
    yield { path: `config/${name}`, bytes: [(await files?.read(name)) ?? new Uint8Array()] };

  async function* log(): AsyncGenerator<Uint8Array> {
    for await (const event of archiveLog(home.table)) yield asJson(event);
  }
  yield { path: 'archive-log.jsonl', bytes: log() };
  yield { path: 'access-log.jsonl', bytes: accessLog(home) };
}

async function* accessLog({ table }: Home): AsyncGenerator<Uint8Array> {
  let cursor: string | undefined;
  do {
    const page = await new AccessLog(table).search({ cursor, limit: 1000 });
    yield* page.entries.map((entry) => asJson(entry));
    cursor = page.cursor;
  } while (cursor);
}

function* documentFiles(home: Home, document: ArchivedDocument): Generator<ExportedFile> {
  const { id, type, storedAt, sha256, text } = document;
  const folder = `documents/${type}/${storedAt.slice(0, 10)}`;
  const file = uniqueFileName(document);
  const record = { ...document, file, text: text && { pages: text.pages, lines: text.lines } };
  yield { path: `${folder}/${file}`, bytes: readContent(home, document), sha256 };
  yield { path: `${folder}/${id}.json`, bytes: [asJson(record, 2)] };
  if (text) yield { path: `${folder}/${id}.txt`, bytes: asPlainText(home, document) };
}

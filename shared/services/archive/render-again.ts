import { Hold } from '../../base/faults/hold.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import { ArchiveConflict } from '../../delivery/archive/archive-faults.ts';
import type { ArchivedDocument } from '../../delivery/archive/archived-document.ts';
import type { Signature } from '../../delivery/archive/change-record.ts';
import { documentId, storeDocument } from '../../delivery/archive/store-document.ts';
import { packText, type TextPages } from '../../delivery/archive/text/pack-text.ts';
import { shownText } from '../../delivery/archive/text/sheet-text.ts';
import { reportNamed } from '../../delivery/config/config.ts';
import { currentPublication, publishedConfig } from '../../delivery/config/config-versions.ts';
import { originalKey, pagesPrefix } from '../../delivery/jobs/job-objects.ts';
import { compileDistribution } from '../../delivery/reports/distribution.ts';
import { documentSource } from '../../delivery/reports/document-source.ts';
import { isDesigned } from '../../delivery/reports/report.ts';
import { StoredPages } from '../../page/model/stored-pages.ts';
import type { Home } from '../../ports/home.ts';
import { originOf } from './document-origin.ts';

export interface RenderOptions {
  /** Use the design and tables as they are now, not as they were. */
  readonly current?: boolean | undefined;
}

export interface Rendering {
  readonly name: string;
  readonly contentType: string;
  /** Throws `UsageError` if the document cannot be laid out. */
  readonly bytes: AsyncIterable<Uint8Array>;
  readonly text: TextPages;
}

const INSTEAD = 'Fetch the archived copy instead.';

/** Lays the document's own pages of the original out again. It sends and stores nothing. Throws `UsageError`. */
export async function renderAgain(
  home: Home,
  document: ArchivedDocument,
  { current }: RenderOptions = {},
): Promise<Rendering> {
  const { job, cut, sequence, records, delivery } = await originOf(home, document, INSTEAD);
  const refusal = (why: string): UsageError =>
    new UsageError(`Document ${document.id} cannot be rendered again. ${why}`);
  const refuse = (error: unknown): never => {
    throw error instanceof Hold ? refusal(error.message) : error;
  };
  if ('parts' in cut) throw refusal(`It is a group of documents. ${INSTEAD}`);
  const latest = current ? (await currentPublication(home))?.version : undefined;
  const config = await publishedConfig(home, latest ?? delivery.config);
  const { tables } = await publishedConfig(
    home,
    latest ?? records?.document.versions?.tables ?? delivery.config,
  );
  const distribution = await compileDistribution(config, reportNamed(config, job.report), tables);
  // By type too: a delivery's name may since have passed to an entry that this reader has no grant for.
  const rule = distribution.rulesFor(cut).find(({ name }) => name === delivery.name);
  const entries = rule ? [rule.settings, ...(rule.settings.otherwise ?? [])] : [];
  const route =
    rule?.routes[
      entries.findIndex(({ archive }) => (archive as { type: string } | undefined)?.type === document.type)
    ];
  if (!route)
    throw refusal(`The report "${job.report}" no longer archives it in a delivery "${delivery.name}".`);

  const { secrets } = home;
  const documentFacts = await distribution
    .readFacts(job, cut, { ...records?.document, secrets })
    .catch(refuse);
  const source = documentSource({
    ...{ distribution, job, cut, documentFacts, secrets },
    pages: await StoredPages.open(home.objects, pagesPrefix(job, sequence)),
    original: () => home.objects.read(originalKey(job.id)),
    warn: () => {},
  });
  const { output } = route;
  async function* bytes(): AsyncGenerator<Uint8Array> {
    try {
      yield* output.write(source);
    } catch (error) {
      refuse(error);
    }
  }
  return {
    name: document.name.replace(/[^.]*$/, output.extension),
    contentType: output.contentType,
    bytes: bytes(),
    text: shownText(source, isDesigned(distribution.report, output)),
  };
}

/** Archives a new rendering as the document's next version. */
export async function renderAsVersion(
  home: Home,
  document: ArchivedDocument,
  options: RenderOptions & Signature = {},
): Promise<ArchivedDocument> {
  const { id, type, keys, description, details, source, supersededBy } = document;
  if (supersededBy)
    throw new ArchiveConflict(`Document ${id} has a later version, ${supersededBy}. Render that one.`);
  const { name, contentType, bytes, text } = await renderAgain(home, document, options);
  return storeDocument(home, {
    ...{ type, keys, name, description, details, source, contentType },
    id: documentId(id, 'rendered again', document.history.length),
    content: bytes,
    text: packText(text),
    replaces: document,
    by: options.by,
  });
}

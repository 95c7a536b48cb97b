import { createHash } from 'node:crypto';
import { UsageError } from '../../base/faults/usage-error.ts';
import { digest } from '../../base/text/digest.ts';
import { logged } from '../../ports/audit-trail.ts';
import type { Home } from '../../ports/home.ts';
import type { Bytes } from '../../ports/object-store.ts';
import { Records } from '../../ports/records.ts';
import type { DeliveryRef } from '../receipts/send-tags.ts';
import { NoSuchDocument } from './archive-faults.ts';
import { logEvent } from './archive-log.ts';
import { cardEnding, cardKey, contentKey, deleteObjects, recordInObjects } from './archive-objects.ts';
import type { ArchivedDocument } from './archived-document.ts';
import { changeDocument, type Signature, signedBy } from './change-record.ts';
import { repeatFault, withRivals } from './keys/unique-keys.ts';
import { readRecord } from './reach.ts';
import { recordKey, writeIndex } from './search/index-rows.ts';
import type { PackedText } from './text/pack-text.ts';

type Described = Pick<
  ArchivedDocument,
  'id' | 'type' | 'keys' | 'name' | 'description' | 'contentType' | 'source' | 'details'
>;

/** A document whose keys have been checked. */
export interface NewDocument extends Described, Signature {
  readonly content: Bytes;
  /** The key of an object that holds the same content. */
  readonly twin?: string | undefined;
  readonly text?: PackedText | undefined;
  readonly unique?: readonly string[] | undefined;
  readonly repeat?: 'reject' | 'version' | undefined;
  /** A document that this is a new version of, whatever their keys. */
  readonly replaces?: ArchivedDocument | undefined;
}

const MAX_DETAILS_BYTES = 100_000;
const BATCH_DIGITS = 4;

export const documentId = (...parts: readonly unknown[]): string =>
  digest(JSON.stringify(parts)).slice(0, 24);

/** The ids of one batch begin alike, so its documents share folders and index pages, and the flushes of both. */
export const deliveredId = ({ job, batch, delivery }: DeliveryRef, ...parts: readonly unknown[]): string =>
  documentId(job, batch).slice(0, BATCH_DIGITS) + documentId(job, delivery, ...parts).slice(BATCH_DIGITS);

export function faultInDetails(details: unknown): string | undefined {
  const isTooLarge = Buffer.byteLength(JSON.stringify(details ?? '')) > MAX_DETAILS_BYTES;
  return isTooLarge ? `A document's details may take ${MAX_DETAILS_BYTES} bytes.` : undefined;
}

/**
 * Two objects, the record, and one write of index rows. Whatever an earlier call with this id stored stays, and
 * whatever it left undone is done. Throws `ArchiveConflict` for a repeat that the type rejects.
 */
export async function storeDocument(home: Home, given: NewDocument): Promise<ArchivedDocument> {
  const { content, twin, text, unique = [], repeat, replaces, by, ...described } = given;
  const { id, type } = described;
  const fault = faultInDetails(described.details);
  if (fault) throw new UsageError(fault);
  const { written, ...measures } = await storeContent(home, described, content, twin);

  return withRivals(home, described, unique, async (rivals) => {
    const earlier = written ? undefined : await readRecord(home.table, id);
    const rival = rivals.find(({ document }) => document.id !== replaces?.id);
    if (rival && repeat !== 'version' && !earlier) {
      await deleteObjects(home.objects, id);
      const fault = repeatFault(described, rival, 'Correct the key, or give the type "repeat: version".');
      await logEvent(home.table, {
        event: 'rejected',
        type,
        by,
        detail: `${described.name}: ${fault.message}`,
      });
      throw fault;
    }
    const older = [...rivals.map(({ document }) => document), ...(replaces ? [replaces] : [])];
    const document =
      earlier ??
      (await storeRecord(home, text, {
        ...described,
        ...measures,
        storedAt: new Date().toISOString(),
        version: Math.max(0, ...older.map(({ version }) => version)) + 1,
        supersedes: older.length > 0 ? [...new Set(older.map((other) => other.id))] : undefined,
        history: logged(undefined, 'stored', signedBy('', by) || undefined),
      }));
    if (document.removing)
      throw new Error(`Document ${id} is being removed. Try again after the next sweep of the archive.`);
    if (earlier) await writeIndex(home.table, [earlier]);
    for (const other of document.supersedes ?? []) await supersede(home, other, id);
    return document;
  });
}

async function storeContent(
  { objects }: Home,
  { id, contentType }: Described,
  content: Bytes,
  twin: string | undefined,
): Promise<{ written: boolean; size: number; sha256: string }> {
  let [hash, size] = [createHash('sha256'), 0];
  const note = (chunk: Uint8Array): Uint8Array => {
    hash.update(chunk);
    size += chunk.length;
    return chunk;
  };
  async function* noted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) yield note(chunk);
  }
  const body = content instanceof Uint8Array ? note(content) : noted(content);
  const { written } = await objects.put(contentKey(id), body, { ifAbsent: true, contentType, twin });
  if (!written) {
    [hash, size] = [createHash('sha256'), 0];
    for await (const chunk of objects.read(contentKey(id))) note(chunk);
  }
  return { written, size, sha256: hash.digest('hex') };
}

async function storeRecord(
  { objects, table }: Home,
  text: PackedText | undefined,
  draft: ArchivedDocument,
): Promise<ArchivedDocument> {
  let document = draft;
  async function* card(): AsyncGenerator<Uint8Array> {
    if (text) yield* text.bytes;
    document = { ...draft, text: text?.summary() };
    yield cardEnding(document);
  }
  const { written } = await objects.put(cardKey(draft.id), card(), { ifAbsent: true });
  if (!written) document = await recordInObjects(objects, draft.id);
  const [created] = await Promise.all([
    new Records<ArchivedDocument>(table).create(recordKey(draft.id), document),
    writeIndex(table, [document]),
  ]);
  return created ? document : ((await readRecord(table, draft.id)) ?? document);
}

async function supersede(home: Home, id: string, by: string): Promise<void> {
  try {
    await changeDocument(home, id, ({ supersededBy }) =>
      supersededBy ? undefined : { supersededBy: by, event: 'superseded', detail: `by ${by}` },
    );
  } catch (error) {
    if (!(error instanceof NoSuchDocument)) throw error;
  }
}

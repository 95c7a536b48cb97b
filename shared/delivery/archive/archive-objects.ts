import { readJson } from '../../ports/json-objects.ts';
import { ARCHIVE_CONTENT, ARCHIVE_RECORDS } from '../../ports/object-keys.ts';
import { MissingObject, type ObjectStore } from '../../ports/object-store.ts';
import { readAll } from '../../ports/read-all.ts';
import { type Stored, stamped, unstamped } from '../../ports/stored-format.ts';
import type { ArchivedDocument } from './archived-document.ts';

// A document is two objects: its content, and a card that holds its text and then its first record. Only a
// document that has been changed has a third, its latest record. The table can be rebuilt from them.

const spread = (id: string): string => `${id.slice(0, 2)}/${id}`;
export const contentKey = (id: string): string => ARCHIVE_CONTENT + spread(id);
export const cardKey = (id: string): string => `${ARCHIVE_RECORDS}${spread(id)}.card`;
export const latestRecordKey = (id: string): string => `${ARCHIVE_RECORDS}${spread(id)}.json`;

const LENGTH_BYTES = 4;

/** The end of a card: the record as JSON, and its length. */
export function cardEnding(document: ArchivedDocument): Buffer {
  const json = Buffer.from(JSON.stringify(stamped(document)));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(json.length);
  return Buffer.concat([json, length]);
}

/** The record as the objects have it. Throws `MissingObject`. */
export async function recordInObjects(objects: ObjectStore, id: string): Promise<ArchivedDocument> {
  if (await objects.head(latestRecordKey(id)))
    return readJson<ArchivedDocument>(objects, latestRecordKey(id));
  const key = cardKey(id);
  const size = (await objects.head(key))?.size;
  if (size === undefined) throw new MissingObject(`${objects.locate(key)} does not exist.`);
  const before = (end: number, length: number): Promise<Buffer> => {
    if (length > end) throw new Error(`${objects.locate(key)} is damaged.`);
    return readAll(objects.read(key, { range: { offset: end - length, length } }));
  };
  const json = await before(size - LENGTH_BYTES, (await before(size, LENGTH_BYTES)).readUInt32BE());
  return unstamped(JSON.parse(json.toString()) as Stored<ArchivedDocument>);
}

/** The card goes first, so that a rebuilt index never lists a document without its content. */
export async function deleteObjects(objects: ObjectStore, id: string): Promise<void> {
  await objects.delete(cardKey(id));
  await Promise.all([objects.delete(latestRecordKey(id)), objects.delete(contentKey(id))]);
}

/** Every document that the objects hold, in no order. */
export async function* storedIds(objects: ObjectStore): AsyncGenerator<string> {
  for await (const key of objects.list(ARCHIVE_RECORDS)) {
    const [, id] = /\/([0-9a-f]{24})\.card$/.exec(key) ?? [];
    if (id) yield id;
  }
}

import { posix } from 'node:path';
import { attributesOf } from '../../base/settings/attributes.ts';
import { shortId } from '../../base/text/digest.ts';
import { isZip, ZIP_SIGNATURE_BYTES, zipMembers } from '../../input/reading/zip-members.ts';
import type { ObjectStore } from '../../ports/object-store.ts';
import { readAll } from '../../ports/read-all.ts';
import { originalKey } from '../jobs/job-objects.ts';
import type { JobRecord } from '../jobs/job-record.ts';
import { newJob } from '../jobs/new-job.ts';
import type { Report } from '../reports/report.ts';

// A child's id derives from its parent's, so making it again changes nothing.

export interface StoredSpool {
  readonly key: string;
  /** Its file's name. */
  readonly name: string;
  /** In its zip file. */
  readonly folder?: string | undefined;
  readonly size: number;
}

/** A job for each further report that takes the spool, with its original kept. */
export async function* jobsForReports(
  objects: ObjectStore,
  parent: JobRecord,
  reports: readonly Report[],
): AsyncGenerator<JobRecord> {
  const { name, folder, attributes, size, config, repeatAllowed } = parent;
  for (const report of reports) {
    const id = shortId(parent.id, 'report', report.name);
    await objects.copy(originalKey(parent.id), originalKey(id));
    const job = newJob({ id, name, attributes, size, parent: parent.id });
    yield { ...job, folder, config, repeatAllowed, givenReport: report.name };
  }
}

/** A job for each member of a zip file, with its original kept. None if it is no zip. Throws `InputError`. */
export async function* jobsForMembers(objects: ObjectStore, parent: JobRecord): AsyncGenerator<JobRecord> {
  // A zip within a zip is left to the readers, which refuse it by name.
  if (parent.parent) return;
  const idOf = (index: number): string => shortId(parent.id, 'member', index);
  const upload = { ...parent, key: originalKey(parent.id) };
  const members = await unpack(objects, upload, (index) => originalKey(idOf(index)));
  const { file: _zipName, ...inherited } = parent.attributes;
  for (const [index, { name, folder, size }] of members.entries()) {
    const attributes = attributesOf(name, inherited);
    yield { ...newJob({ id: idOf(index), name, attributes, size, parent: parent.id }), folder };
  }
}

/**
 * Stores the members of a zip file. None if it is no zip. Every member is unpacked before any is given, so that
 * a damaged zip sends nothing. Throws `InputError`.
 */
export async function unpack(
  objects: ObjectStore,
  { key, name, size }: StoredSpool,
  keyOf: (index: number) => string,
): Promise<StoredSpool[]> {
  const read = (range: { offset: number; length: number }): AsyncIterable<Uint8Array> =>
    objects.read(key, { range });
  if (size < 4 || !isZip(await readAll(read({ offset: 0, length: Math.min(size, ZIP_SIGNATURE_BYTES) }))))
    return [];
  const members: StoredSpool[] = [];
  for await (const member of zipMembers({ size, read }, name)) {
    const own = keyOf(members.length);
    await objects.put(own, member.bytes, { ifAbsent: true });
    const { dir, base } = posix.parse(member.name);
    members.push({
      key: own,
      name: base,
      folder: dir || undefined,
      size: (await objects.head(own))?.size ?? 0,
    });
  }
  return members;
}

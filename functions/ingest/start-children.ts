import { posix } from 'node:path';
import { attributesOf } from '../../shared/base/settings/attributes.ts';
import { shortId } from '../../shared/base/text/digest.ts';
import { originalKey } from '../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import { newJob } from '../../shared/delivery/jobs/new-job.ts';
import type { Report } from '../../shared/delivery/reports/report.ts';
import { isZip, ZIP_SIGNATURE_BYTES, zipMembers } from '../../shared/input/reading/zip-members.ts';
import type { Home } from '../../shared/ports/home.ts';
import { readAll } from '../../shared/ports/read-all.ts';

// A child's id derives from its parent's, so making it again changes nothing.

/** A job for each further report that takes the spool. */
export async function jobsForReports(
  home: Home,
  parent: JobRecord,
  reports: readonly Report[],
): Promise<string[]> {
  const { name, attributes, size, config, repeatAllowed } = parent;
  const ids: string[] = [];
  for (const report of reports) {
    const id = shortId(parent.id, 'report', report.name);
    await home.objects.copy(originalKey(parent.id), originalKey(id));
    const job = newJob({ id, name, attributes, size, parent: parent.id });
    await new JobStore(home.table).create({ ...job, config, repeatAllowed, givenReport: report.name });
    ids.push(id);
  }
  return ids;
}

/** A job for each member of a zip file, or nothing if the original is not one. Throws `InputError`. */
export async function jobsForMembers(home: Home, parent: JobRecord): Promise<string[] | undefined> {
  const read = (range: { offset: number; length: number }): AsyncIterable<Uint8Array> =>
    home.objects.read(originalKey(parent.id), { range });
  // A zip within a zip is left to the readers, which refuse it by name.
  if (
    parent.parent ||
    parent.size < 4 ||
    !isZip(await readAll(read({ offset: 0, length: Math.min(parent.size, ZIP_SIGNATURE_BYTES) })))
  )
    return undefined;

  // Every member is unpacked before any becomes a job, so that a damaged zip sends nothing.
  const members: { readonly id: string; readonly name: string }[] = [];
  for await (const { name, bytes } of zipMembers({ size: parent.size, read }, parent.name)) {
    const id = shortId(parent.id, 'member', members.length);
    await home.objects.put(originalKey(id), bytes, { ifAbsent: true });
    members.push({ id, name: posix.basename(name) });
  }
  const { file: _zipName, ...inherited } = parent.attributes;
  for (const { id, name } of members) {
    const size = (await home.objects.head(originalKey(id)))?.size ?? 0;
    await new JobStore(home.table).create(
      newJob({ id, name, attributes: attributesOf(name, inherited), size, parent: parent.id }),
    );
  }
  return members.map(({ id }) => id);
}

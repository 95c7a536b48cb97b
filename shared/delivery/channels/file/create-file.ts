import { SendFault } from '../../../base/faults/send-fault.ts';
import { digestStream, shortId } from '../../../base/text/digest.ts';
import type { ObjectStore } from '../../../ports/object-store.ts';
import type { DryParcel, Parcel } from '../channel.ts';
import { sendNote } from '../send-note.ts';
import { highestSuffix, suffixStem, withSuffix } from './file-path.ts';

/** The metadata that says which delivery wrote a file. Equal bytes do not: two documents may look alike. */
const OWNER = 'fanfold-delivery';
/** How many names in a row may be lost to other writers before the send waits. */
export const MAX_NAME_TRIES = 100;

export function nameTaken(location: string): SendFault {
  return new SendFault(
    'refused',
    `${location} exists and is never overwritten unless the delivery says "exists: replace". Move it away, or use "exists: unique"; then release the job.`,
  );
}

/** In a dry run, only another document of the same upload can have taken a name. */
export function checkName(location: string, exists: string, { written, size }: DryParcel): void {
  if (!written.has(location) || exists === 'replace') written.set(location, { size });
  else if (exists === 'fail') throw nameTaken(location);
}

/** True if the path now holds this delivery's file, from this attempt or an earlier one. */
export async function createFile(store: ObjectStore, path: string, parcel: Parcel): Promise<boolean> {
  const { job, batch, delivery } = parcel.ref;
  const owner = shortId(job, batch, delivery);
  const options = { ifAbsent: true, contentType: parcel.contentType, metadata: { [OWNER]: owner } };
  if ((await store.put(path, parcel.content(), options)).written) return true;
  if ((await store.head(path))?.metadata[OWNER] !== owner) return false;
  return (await digestStream(store.read(path))) === (await digestStream(parcel.content()));
}

/** Takes the name if it is free, else the highest suffix plus one. Returns the name that it took. */
export async function createUniqueFile(store: ObjectStore, path: string, parcel: Parcel): Promise<string> {
  const note = sendNote<{ name: string }>(parcel.home.table, parcel.id, store.locate(path));
  let name = (await note.read())?.name ?? path;
  let suffix = 0;
  for (let tries = 0; tries < MAX_NAME_TRIES; tries++) {
    if (await createFile(store, name, parcel)) return name;
    suffix = Math.max(suffix, await highestSuffix(path, store.list(suffixStem(path)))) + 1;
    name = withSuffix(path, suffix);
    await note.write({ name });
  }
  throw new SendFault('transient', `Other writers keep taking the names after ${store.locate(path)}.`);
}

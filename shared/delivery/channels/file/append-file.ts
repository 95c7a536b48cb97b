import { setTimeout as sleep } from 'node:timers/promises';
import { SendFault } from '../../../base/faults/send-fault.ts';
import type { ObjectStore } from '../../../ports/object-store.ts';
import type { Parcel, Receipt } from '../channel.ts';
import { type SendNote, sendNote } from '../send-note.ts';
import { type Joining, joinFiles } from './join-files.ts';

/*
 * Why nothing is lost or added twice. The file is replaced only if it is unchanged since it was read, and that
 * same write names the parcel in the file's metadata. Nobody overwrites the name before noting it as done:
 *
 *   A: read -- replace, last = A -- dies
 *   B:                                read -- note "A is done" -- replace, last = B
 *   A again:                                                         read -- finds its note, adds nothing
 */

const LAST = 'fanfold-appended';
const CONTENTION_MILLISECONDS = 20_000;
const MAX_PAUSE_MILLISECONDS = 100;

interface Progress {
  readonly done?: boolean;
  /** The tag of the file that it set out to replace. */
  readonly onto?: string | undefined;
}

interface Found {
  readonly tag: string | undefined;
  readonly size: number;
  readonly last: string | undefined;
  readonly progress: Progress | undefined;
}

export async function appendFile(
  store: ObjectStore,
  path: string,
  parcel: Parcel,
  joining: Joining,
): Promise<void> {
  const note = noteOf(store, path, parcel, parcel.id);
  const end = Date.now() + CONTENTION_MILLISECONDS;
  do {
    const { tag, size, progress } = await look(store, path, parcel);
    if (progress?.done) return;
    const body = await joinFiles(
      { size, location: store.locate(path), content: () => store.read(path) },
      parcel,
      joining,
    );
    await note.write({ onto: tag });
    const options = {
      ifAbsent: !tag,
      ifTag: tag,
      contentType: parcel.contentType,
      metadata: { [LAST]: parcel.id },
    };
    if ((await store.put(path, body, options)).written) return note.write({ done: true });
    await sleep(Math.random() * MAX_PAUSE_MILLISECONDS);
  } while (Date.now() < end);
  throw new SendFault('transient', `Other writers keep changing ${store.locate(path)}.`);
}

export async function recoverAppend(
  store: ObjectStore,
  path: string,
  parcel: Parcel,
): Promise<Receipt | 'not sent' | 'unknown'> {
  const { tag, last, progress } = await look(store, path, parcel);
  if (progress?.done) return { reference: store.locate(path) };
  // Somebody else took or changed the file, and the evidence with it.
  return progress && progress.onto !== tag && !last ? 'unknown' : 'not sent';
}

async function look(store: ObjectStore, path: string, parcel: Parcel): Promise<Found> {
  // The tag comes first, so that any change after it fails the write.
  const tag = await store.tag(path);
  const info = await store.head(path);
  const last = info?.metadata[LAST];
  const lastNote = last ? noteOf(store, path, parcel, last) : undefined;
  if (lastNote && !(await lastNote.read())?.done) await lastNote.write({ done: true });
  return { tag, size: info?.size ?? 0, last, progress: await noteOf(store, path, parcel, parcel.id).read() };
}

function noteOf(store: ObjectStore, path: string, { home }: Parcel, id: string): SendNote<Progress> {
  return sendNote(home.table, id, `append ${store.locate(path)}`);
}

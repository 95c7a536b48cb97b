import { randomUUID } from 'node:crypto';
import { UsageError } from '../../base/faults/usage-error.ts';
import { type Attributes, metadataName } from '../../base/settings/attributes.ts';
import { shortId } from '../../base/text/digest.ts';
import type { Home } from '../../ports/home.ts';
import { INCOMING, ORIGINALS } from '../../ports/object-keys.ts';
import type { Bytes } from '../../ports/object-store.ts';
import type { IngestMessage } from './messages.ts';

export interface Upload {
  /** The file's name, without folders. */
  readonly name: string;
  readonly attributes?: Attributes;
  readonly bytes: Bytes;
}

/** S3's limit on metadata, which both homes keep. */
const MAX_ATTRIBUTE_BYTES = 2000;
const MAX_NAME_BYTES = 240;

/** One upload is one job, however often its event is repeated. A kept original names its own job. */
export function jobIdOf({ key, version, sequence }: IngestMessage): string {
  return key.startsWith(ORIGINALS) ? key.slice(ORIGINALS.length) : shortId(key, version ?? sequence ?? '');
}

/** Stores a spool and starts its job. Once this returns the job's id, the spool is safe. */
export async function submitSpool(home: Home, upload: Upload): Promise<string> {
  const key = `${INCOMING}${randomUUID()}/${safeName(upload.name)}`;
  const { version } = await home.objects.put(key, upload.bytes, {
    metadata: metadataOf(upload.attributes ?? {}),
  });
  const message: IngestMessage = { key, version };
  if (!home.announcesUploads) await home.queues.ingest.send([JSON.stringify(message)]);
  return jobIdOf(message);
}

/** The name that an upload's job gets. */
export function safeName(name: string): string {
  const characters = [...name.replace(/[\p{Cc}/\\]|^\.+$/gu, '_').slice(0, MAX_NAME_BYTES)];
  while (Buffer.byteLength(characters.join('')) > MAX_NAME_BYTES) characters.pop();
  return characters.join('') || 'spool';
}

/** Attributes as they travel with an upload. Throws `UsageError`. */
export function metadataOf(attributes: Attributes): Record<string, string> {
  const entries = Object.entries(attributes).map(([name, value]) => {
    if (/^[A-Za-z][\w-]*$/.test(name)) return [metadataName(name), value];
    throw new UsageError(`"${name}" cannot name an attribute. Use letters, digits and hyphens.`);
  });
  if (Buffer.byteLength(entries.flat().join('')) > MAX_ATTRIBUTE_BYTES) {
    throw new UsageError(`The spool's attributes are past the limit of ${MAX_ATTRIBUTE_BYTES} bytes in all.`);
  }
  return Object.fromEntries(entries);
}

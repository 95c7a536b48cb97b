import { unescape as percentDecode } from 'node:querystring';
import type { S3EventRecord } from 'aws-lambda';
import type { IngestMessage } from '../../shared/delivery/jobs/messages.ts';
import { INCOMING } from '../../shared/ports/object-keys.ts';
import { UnreadableMessage } from './unreadable-message.ts';

/** S3 adds fields under minor versions, and changes their meaning only under a major one. */
const KNOWN_EVENT_VERSION = /^2(\.|$)/;

export interface Versions {
  currentVersion(key: string): Promise<string | undefined>;
}

/** The spools that one message of the ingest queue announces: S3's events, or a plain `IngestMessage`. */
export async function ingestMessages(
  body: Readonly<Record<string, unknown>>,
  versions: Versions,
): Promise<IngestMessage[]> {
  if (body.Event === 's3:TestEvent') return [];
  if (typeof body.key === 'string') return [{ ...body, key: body.key }];
  if (!Array.isArray(body.Records)) throw new UnreadableMessage('NotAnUpload');
  const uploads = await Promise.all(body.Records.map((record) => uploadOf(record, versions)));
  return uploads.filter((upload) => upload !== undefined);
}

async function uploadOf(
  { eventVersion, eventName, s3 }: S3EventRecord,
  versions: Versions,
): Promise<IngestMessage | undefined> {
  if (!KNOWN_EVENT_VERSION.test(eventVersion)) throw new UnreadableMessage('UnknownEventVersion');
  if (!eventName.includes('ObjectCreated')) return undefined;
  const { key: formEncoded, size, versionId, sequencer: sequence } = s3.object;
  const key = percentDecode(formEncoded.replaceAll('+', ' '));
  // The console's "Create folder" stores an empty object whose key ends in a slash.
  if ((key.endsWith('/') && !size) || !key.startsWith(INCOMING)) return undefined;
  if (versionId) return { key, version: versionId, sequence };

  // MiniStack's events name no version, have one sequencer for all, and leave the key unencoded.
  for (const spelling of new Set([key, formEncoded])) {
    const version = await versions.currentVersion(spelling);
    if (version) return { key: spelling, version };
  }
  return { key, sequence };
}
